import type { ReactNode } from 'react';
import { BLUE } from '../ui/palette.js';

/** A bar beside a figure that says the same, so it is hidden from screen readers. Shares run from 0 to 1. */
export function Meter({
  from = 0,
  to,
  colour = BLUE,
}: {
  from?: number;
  to: number;
  colour?: string;
}): ReactNode {
  const style = {
    marginLeft: `${100 * from}%`,
    width: `${100 * (Math.min(1, to) - from)}%`,
    background: colour,
  };
  return (
    <span className="meter" aria-hidden>
      {to > from && <i style={style} />}
    </span>
  );
}
