import type { ReactNode } from 'react';
import type { Size } from './hooks.js';
import { type Fact, Facts } from './layout.js';

interface Props {
  x: number;
  y: number;
  /** Of the positioned element that holds it. The tooltip opens towards that one's middle. */
  within: Size;
  title: string;
  facts: Fact[];
}

const CLEARANCE = 14;

export function Tooltip({ x, y, within: { width, height }, title, facts }: Props): ReactNode {
  const style = {
    ...(x < width / 2 ? { left: x + CLEARANCE } : { right: width - x + CLEARANCE }),
    ...(y < height / 2 ? { top: y } : { bottom: height - y }),
  };
  return (
    <div className="tooltip" role="tooltip" style={style}>
      <strong>{title}</strong>
      <Facts facts={facts} />
    </div>
  );
}
