/** Times measured earlier, from a Markdown table whose first column is `case` and whose others are solvers. */
import type { Timing } from './ratios.js';

export type RecordedTiming = Timing & { text: string };

/**
 * By solver, then by case. A cell is a time such as `8.2 s`; or `gap 3%` or `no plan`, for a run that the limit
 * stopped. Any other cell, such as `not run`, is left out.
 */
export function readRecordedTimes(
  markdown: string,
  limitSeconds: number,
): Map<string, Map<string, RecordedTiming>> {
  const lines = markdown.split(/\r\n?|\n/).map((line) => line.trim());
  const head = lines.findIndex((line) => /^\|\s*case\s*\|/i.test(line));
  if (head < 0) return new Map();
  const end = lines.findIndex((line, index) => index > head && !line.startsWith('|'));
  const [[, ...solvers], , ...rows] = lines.slice(head, end < 0 ? undefined : end).map(cellsOf);
  return new Map(
    solvers.map((solver, column) => {
      const timings = new Map<string, RecordedTiming>();
      for (const [name, ...cells] of rows) {
        const text = cells[column] ?? '';
        const seconds = Number(/^([\d.]+) ?s$/.exec(text)?.[1]);
        if (seconds > 0) timings.set(name, { seconds, finished: true, text });
        else if (/^(gap |no plan$)/.test(text))
          timings.set(name, { seconds: limitSeconds, finished: false, text });
      }
      return [solver, timings];
    }),
  );
}

function cellsOf(line: string): string[] {
  return line
    .replace(/^\||\|$/g, '')
    .split('|')
    .map((cell) => cell.replaceAll('`', '').trim());
}
