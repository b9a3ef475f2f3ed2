import { type CSSProperties, type KeyboardEvent, type ReactNode, useState } from 'react';
import { nameOf } from '../ui/format.js';
import type { Frame } from './draw.js';
import type { Dc } from '../api/network.js';
import { onScreen, type Point } from './projection.js';
import type { DcMark } from './scene.js';

export type DcState = 'open' | 'closing' | 'unused' | 'candidate' | 'forced-open' | 'forced-closed';

export const DC_STATES: Record<DcState, string> = {
  open: 'Open DC',
  closing: 'Closes',
  unused: 'Not opened',
  candidate: 'Candidate DC',
  'forced-open': 'Forced open',
  'forced-closed': 'Forced closed',
};

export function stateOf({ place, colour, isClosing }: DcMark, hasPlan: boolean): DcState {
  if (hasPlan) return colour ? 'open' : isClosing ? 'closing' : 'unused';
  return ({ CANDIDATE: 'candidate', OPEN: 'forced-open', CLOSED: 'forced-closed' } as const)[place.status];
}

const LABEL = { height: 16, letterWidth: 7, clearance: 14, longest: 20 };

/** The DCs whose names can be written beside them without covering another name or DC. */
function labelled(dcs: DcMark[], { view, width, height }: Frame): Set<DcMark> {
  const visible = dcs
    .map((dc) => ({ dc, at: onScreen(view, dc.point) }))
    .filter(({ at: [x, y] }) => x > 0 && y > 0 && x < width && y < height);
  if (visible.length > 60) return new Set();
  const fits = visible.filter(({ dc, at: [x, y] }) => {
    const reach = Math.min(nameOf(dc.place).length, LABEL.longest) * LABEL.letterWidth + 2 * LABEL.clearance;
    return !visible.some(
      ({ dc: other, at }) =>
        other !== dc && at[0] >= x && at[0] < x + reach && Math.abs(at[1] - y) < LABEL.height,
    );
  });
  return new Set(fits.map(({ dc }) => dc));
}

interface Props {
  frame: Frame;
  hasPlan: boolean;
  onPoint(dc: DcMark | undefined): void;
  onReach(point: Point): void;
  onChoose?(dc: Dc): void;
}

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** All the DCs together are one stop for the Tab key, and the arrow keys go from one to the next. */
export function DcMarkers({ frame, hasPlan, onPoint, onReach, onChoose }: Props): ReactNode {
  const { dcs } = frame.scene;
  const [current, setCurrent] = useState(0);
  const named = labelled(hasPlan ? dcs.filter(({ colour }) => colour) : dcs, frame);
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
        const state = stateOf(dc, hasPlan);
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
            {named.has(dc) && <span>{nameOf(dc.place)}</span>}
          </button>
        );
      })}
    </div>
  );
}
