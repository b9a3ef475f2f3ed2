/** A read-only table of rows that are all at hand. It sorts, and once it is long, it pages and searches. */
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, Table2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from './button.js';
import { formatFor, NONE, whole } from './format.js';
import { SearchBox } from './inputs.js';
import { Empty } from './states.js';

type Value = string | number | null | undefined;

export interface Column<Row> {
  title: string;
  unit?: string;
  /** What is sorted and searched, and shown unless there is a `render`. */
  value(row: Row): Value;
  format?(value: number): string;
  render?(row: Row): ReactNode;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<NoInfer<Row>>[];
  pageSize?: number;
}

const COLLATOR = new Intl.Collator('en', { numeric: true });

function compare(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return COLLATOR.compare(String(a ?? ''), String(b ?? ''));
}

function holds(value: Value, search: string): boolean {
  return typeof value === 'string' && value.toLowerCase().includes(search);
}

export function DataTable<Row>({ label, rows, columns, pageSize = 15 }: Props<Row>): ReactNode {
  const [order, setOrder] = useState<{ column: number; sign: number }>();
  const [search, setSearch] = useState('');
  const [wantedPage, setPage] = useState(0);

  if (rows.length === 0) return <Empty icon={Table2} title="There are none" />;

  const sought = search.trim().toLowerCase();
  const found = rows.filter((row) => !sought || columns.some(({ value }) => holds(value(row), sought)));
  const sorted = order && columns[order.column];
  if (sorted) found.sort((a, b) => order.sign * compare(sorted.value(a), sorted.value(b)));
  const page = Math.max(0, Math.min(wantedPage, Math.ceil(found.length / pageSize) - 1));
  const [start, end] = [page * pageSize, Math.min(found.length, (page + 1) * pageSize)];

  const formats = columns.map(({ value, format }) => {
    const numbers = rows.map(value).filter((cell) => typeof cell === 'number');
    return format ?? (numbers.length > 0 ? formatFor(numbers) : undefined);
  });
  const classOf = (index: number): string | undefined => formats[index] && 'number';
  const textOf = (value: Value, index: number): string =>
    typeof value === 'number' ? formats[index]!(value) : (value ?? NONE);

  return (
    <>
      <div className="table-scroll">
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map(({ title, unit }, column) => {
                const sign = order?.column === column ? order.sign : 0;
                return (
                  <th
                    key={column}
                    className={classOf(column)}
                    aria-sort={sign ? (sign > 0 ? 'ascending' : 'descending') : undefined}
                  >
                    <button type="button" onClick={() => setOrder({ column, sign: sign > 0 ? -1 : 1 })}>
                      {title} {sign !== 0 && (sign > 0 ? <ArrowUp /> : <ArrowDown />)}
                      {unit && <small>{unit}</small>}
                    </button>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {found.slice(start, end).map((row, index) => (
              <tr key={index}>
                {columns.map(({ value, render }, column) => (
                  <td key={column} className={classOf(column)}>
                    {render ? render(row) : textOf(value(row), column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {(rows.length > pageSize || search) && (
        <div className="table-footer">
          <SearchBox label="Search these rows" value={search} onChange={setSearch} />
          <span className="note" role="status">
            {found.length > 0
              ? `${whole(start + 1)}–${whole(end)} of ${whole(found.length)}`
              : 'No row matches'}
          </span>
          <IconButton
            label="Previous page"
            icon={ChevronLeft}
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          <IconButton
            label="Next page"
            icon={ChevronRight}
            disabled={end === found.length}
            onClick={() => setPage(page + 1)}
          />
        </div>
      )}
    </>
  );
}
