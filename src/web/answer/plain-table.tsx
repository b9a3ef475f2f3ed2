import type { ReactNode } from 'react';

export interface PlainColumn<Row> {
  title: ReactNode;
  unit?: string;
  isNumber?: boolean;
  cell(row: Row, index: number): ReactNode;
}

/** A short table with no controls, so that it also serves on paper. Its first column heads the rows. */
export function PlainTable<Row>({
  label,
  rows,
  columns,
}: {
  label: string;
  rows: Row[];
  columns: PlainColumn<NoInfer<Row>>[];
}): ReactNode {
  const classOf = ({ isNumber }: PlainColumn<Row>): string | undefined => (isNumber ? 'number' : undefined);
  const [first, ...others] = columns;
  return (
    <div className="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table className="plain" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index} className={classOf(column)}>
                {column.title}
                {column.unit && <small>{column.unit}</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              <th scope="row">{first.cell(row, index)}</th>
              {others.map((column, position) => (
                <td key={position} className={classOf(column)}>
                  {column.cell(row, index)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
