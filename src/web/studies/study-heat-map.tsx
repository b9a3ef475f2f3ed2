import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { describeParameter } from '../changes/change-form.js';
import { ColourBar } from '../charts/colour-bar.js';
import { costExtent } from '../charts/range.js';
import { compact } from '../ui/format.js';
import { INK, sequential } from '../ui/palette.js';
import { absenceOf, labelsOf, type Measure, pointAt, type Study } from './study.js';

interface Props {
  study: Study;
  measure: Measure;
  /** The position at which each axis after the second is held. */
  held: number[];
}

/** The first axis runs down, and the second across. */
export function StudyHeatMap({ study, measure, held }: Props): ReactNode {
  const [down, across] = study.axes;
  const columns = labelsOf(across);
  const write = columns.length > 5 ? compact : measure.format;
  const values = study.points.flatMap((point) => measure.of(point) ?? []);
  const [low, high] = measure.isWhole ? [Math.min(...values), Math.max(...values)] : costExtent(values);

  const cell = (row: number, rowLabel: string, column: number): ReactNode => {
    const point = pointAt(study, [row, column, ...held]);
    const value = measure.of(point);
    const label = `${rowLabel}, ${columns[column]}: ${value === null ? absenceOf(point) : measure.describe(value)}`;
    if (!point.run) return <span title={point.errors[0]?.message}>{absenceOf(point)}</span>;
    const shade = value === null ? undefined : high > low ? (value - low) / (high - low) : 0.3;
    const style =
      shade === undefined
        ? undefined
        : { background: sequential(shade), color: shade > 0.72 ? 'white' : INK };
    return (
      <Link href={`/runs/${point.run.id}`} style={style} title={label} aria-label={label}>
        {value === null ? absenceOf(point) : write(value)}
        {value !== null && point.outcome !== 'OPTIMAL' && '*'}
      </Link>
    );
  };
  return (
    <div className="heat-map">
      <p className="note across">{describeParameter(across.parameter)}</p>
      <p className="note down">{describeParameter(down.parameter)}</p>
      <div className="table-scroll">
        <table aria-label={measure.title}>
          <thead>
            <tr>
              <td />
              {columns.map((label, column) => (
                <th key={column}>{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {labelsOf(down).map((label, row) => (
              <tr key={row}>
                <th scope="row">{label}</th>
                {columns.map((_, column) => (
                  <td key={column}>{cell(row, label, column)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        {high > low && (
          <ColourBar colours={sequential.range()} low={measure.format(low)} high={measure.format(high)} />
        )}
        {study.points.some((point) => measure.of(point) !== null && point.outcome !== 'OPTIMAL') && (
          <span className="note">* Not proved best</span>
        )}
      </div>
    </div>
  );
}
