import type { Progress, Step } from '../solver/types.js';
import { formatNumber, formatPercent, printable } from './text.js';

/** Live progress on standard error: one line that is redrawn on a terminal, and a line for each step in a log. */
export class ProgressLine {
  private last: { news: string; seconds: number } | undefined;

  show(progress: Progress): void {
    this.write(describe(progress), `${progress.phase} ${progress.incumbent}`, progress.seconds);
  }

  showStep({ done, total, step, seconds }: Step): void {
    this.write(
      `${seconds.toFixed(2).padStart(6)} s  step ${done + 1} of ${total}  ${printable(step)}`,
      step,
      seconds,
    );
  }

  end(): void {
    if (this.last) process.stderr.write(process.stderr.isTTY ? '\n\n' : '\n');
  }

  /** A log gets the line only where `news` has changed, or a second has passed. */
  private write(line: string, news: string, seconds: number): void {
    const { stderr } = process;
    if (stderr.isTTY) stderr.write(`\r${line.slice(0, (stderr.columns || 120) - 1)}\x1b[K`);
    else if (news !== this.last?.news || seconds >= this.last.seconds + 1) stderr.write(`${line}\n`);
    else return;
    this.last = { news, seconds };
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
