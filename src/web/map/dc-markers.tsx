import { type CSSProperties, type KeyboardEvent, type ReactNode, useState } from 'react';
import { nameOf } from '../ui/format.js';
import type { Frame } from './draw.js';
import type { Dc } from '../api/network.js';
import { onScreen, type Point } from './projection.js';
import { DC_STATES, type DcMark } from './scene.js';

interface Props {
  frame: Frame;
  onPoint(dc: DcMark | undefined): void;
  onReach(point: Point): void;
  onChoose?(dc: Dc): void;
}

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** All the DCs together are one stop for the Tab key, and the arrow keys go from one to the next. */
export function DcMarkers({ frame, onPoint, onReach, onChoose }: Props): ReactNode {
  const { dcs } = frame.scene;
  const [current, setCurrent] = useState(0);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    event.stopPropagation();
    const next = (current + STEPS[event.key] + dcs.length) % dcs.length;
    (event.currentTarget.children[next] as HTMLElement).focus({ preventScroll: true });
  };
  return (
    <div role="toolbar" aria-label="DCs" onKeyDown={onKeyDown}>
      {dcs.map((dc, index) => {
        const [x, y] = onScreen(frame.view, dc.point);
        const { state } = dc;
        return (
          <button
            key={dc.place.code}
            type="button"
            className={`dc ${state}${dc.isMarked ? ' marked' : ''}${onChoose ? ' choosable' : ''}`}
            style={{ translate: `${x}px ${y}px`, '--colour': dc.colour } as CSSProperties}
            aria-label={`${nameOf(dc.place)}: ${DC_STATES[state]}${dc.isMarked ? ', marked' : ''}`}
            tabIndex={index === Math.min(current, dcs.length - 1) ? 0 : -1}
            onClick={() => onChoose?.(dc.place)}
            onPointerEnter={() => onPoint(dc)}
            onPointerLeave={() => onPoint(undefined)}
            onBlur={() => onPoint(undefined)}
            onFocus={() => {
              setCurrent(index);
              onPoint(dc);
              onReach([x, y]);
            }}
          >
            <i className={`symbol ${state}`} />
          </button>
        );
      })}
    </div>
  );
}
