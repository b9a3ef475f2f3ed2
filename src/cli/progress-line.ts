import type { Progress } from '../solver/types.js';
import { formatNumber, formatPercent } from './text.js';

/** Live progress on standard error: one line that is redrawn on a terminal, and a line for each step in a log. */
export class ProgressLine {
  private last: Progress | undefined;

  show(progress: Progress): void {
    const { stderr } = process;
    if (stderr.isTTY) stderr.write(`\r${describe(progress).slice(0, (stderr.columns || 120) - 1)}\x1b[K`);
    else if (this.isNews(progress)) stderr.write(`${describe(progress)}\n`);
    else return;
    this.last = progress;
  }

  end(): void {
    if (this.last) process.stderr.write(process.stderr.isTTY ? '\n\n' : '\n');
  }

  private isNews({ incumbent, phase, seconds }: Progress): boolean {
    const { last } = this;
    return !last || incumbent !== last.incumbent || phase !== last.phase || seconds >= last.seconds + 1;
  }
}

function describe({ seconds, phase, incumbent, bound, gap, nodes, openNodes, cuts }: Progress): string {
  const figure = (value: number | null): string => (value === null ? '-' : formatNumber(value));
  return [
    `${seconds.toFixed(2).padStart(6)} s`,
    `best ${figure(incumbent)}`,
    `bound ${figure(bound)}`,
    `gap ${gap === null ? '-' : formatPercent(gap, 3)}`,
    `nodes ${figure(nodes)} (${figure(openNodes)} open)`,
    `cuts ${figure(Object.values(cuts).reduce((sum, count) => sum + count, 0))}`,
    phase.toLowerCase().replace('_', ' '),
  ].join('  ');
}
