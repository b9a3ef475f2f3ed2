import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { hundredths } from '../ui/format.js';
import { useSize } from '../ui/hooks.js';
import { diverging } from '../ui/palette.js';
import { Tooltip } from '../ui/tooltip.js';
import { ColourBar } from './colour-bar.js';

interface Props {
  rows: string[];
  columns: string[];
  /** Null where there is no correlation to speak of. */
  cells: (number | null)[][];
}

type Position = [row: number, column: number];

const LABEL_ROOM = 110;
const LABEL_HEIGHT = 14;
const LARGEST = { side: 640, cell: 48 };
const NO_VALUE = '#dfe4e7';
const STEPS: Record<string, Position> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function Labels({ names, cell, className }: { names: string[]; cell: number; className: string }): ReactNode {
  const stride = Math.ceil(LABEL_HEIGHT / cell);
  return (
    <div className={className} aria-hidden>
      {names.map(
        (name, index) =>
          index % stride === 0 && (
            <span key={index} style={{ insetBlockStart: (index + 0.5) * cell - LABEL_HEIGHT / 2 }}>
              {name}
            </span>
          ),
      )}
    </div>
  );
}

/** One pixel of the canvas is one cell, and the browser enlarges it. */
function Cells({ rows, columns, cells, cell }: Props & { cell: number }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<Position>();
  const size = { width: cell * columns.length, height: cell * rows.length };
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    cells.forEach((values, row) =>
      values.forEach((value, column) => {
        context.fillStyle = value === null ? NO_VALUE : diverging(value);
        context.fillRect(column, row, 1, 1);
      }),
    );
  }, [cells]);

  const point = (row: number, column: number): void =>
    setPointed([
      Math.max(0, Math.min(rows.length - 1, row)),
      Math.max(0, Math.min(columns.length - 1, column)),
    ]);
  const onPointer = ({ nativeEvent: { offsetX, offsetY } }: PointerEvent): void =>
    point(Math.floor(offsetY / cell), Math.floor(offsetX / cell));
  const [row, column] = pointed ?? [0, 0];
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    point(row + STEPS[event.key][0], column + STEPS[event.key][1]);
  };
  const value = cells[row]?.[column];
  return (
    <div
      className="matrix-cells"
      style={{ ...size, backgroundSize: `${cell}px ${cell}px` }}
      aria-live="polite"
    >
      <canvas
        ref={canvas}
        width={columns.length}
        height={rows.length}
        role="application"
        aria-label="Heat map of correlations. The arrow keys go from cell to cell."
        tabIndex={0}
        onPointerMove={onPointer}
        onPointerDown={onPointer}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setPointed(undefined)}
        onFocus={() => point(row, column)}
        onBlur={() => setPointed(undefined)}
        onKeyDown={onKeyDown}
      />
      {cell >= 12 && <i className="matrix-lines" />}
      {pointed && value !== undefined && (
        <>
          <i
            className="matrix-cursor"
            style={{ left: column * cell, top: row * cell, width: cell, height: cell }}
          />
          <Tooltip
            x={(column + 0.5) * cell}
            y={(row + 0.5) * cell}
            within={size}
            title={`${rows[row]} and ${columns[column]}`}
            facts={[['Correlation', value === null ? 'None: a demand does not vary' : hundredths(value)]]}
          />
        </>
      )}
    </div>
  );
}

export function CorrelationMatrix(props: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const side = Math.min(LARGEST.side, useSize(frame).width - LABEL_ROOM);
  const cell = Math.max(
    1,
    Math.min(LARGEST.cell, Math.floor(side / Math.max(props.rows.length, props.columns.length))),
  );
  return (
    <div ref={frame} className="matrix-frame">
      <ColourBar colours={diverging.range()} low="−1, opposite" high="+1, together" />
      <div className="matrix" style={{ gridTemplateColumns: `${LABEL_ROOM}px auto` }}>
        <Labels names={props.rows} cell={cell} className="matrix-rows" />
        <Cells {...props} cell={cell} />
        <Labels names={props.columns} cell={cell} className="matrix-columns" />
      </div>
    </div>
  );
}
