import type { Command } from 'commander';
import { convertCommand } from './convert.js';
import { estimateCommand } from './estimate.js';
import { keyCommand } from './key.js';
import { serveCommand } from './serve.js';
import { simulateCommand } from './simulate.js';
import { solveCommand } from './solve.js';
import { stressCommand } from './stress.js';
import { suggestCommand } from './suggest.js';
import { templateCommand } from './template.js';
import { backupCommand, pruneCommand, restoreCommand } from './upkeep.js';
import { workerCommand } from './worker.js';

/** Every start loads these files, so each imports what is heavy only inside its action. */
export const COMMANDS: Command[] = [
  serveCommand,
  workerCommand,
  solveCommand,
  simulateCommand,
  suggestCommand,
  stressCommand,
  convertCommand,
  estimateCommand,
  templateCommand,
  keyCommand,
  backupCommand,
  restoreCommand,
  pruneCommand,
];
