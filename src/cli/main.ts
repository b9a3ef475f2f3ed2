import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { codeOf, SetupError } from '../system/errors.js';
import { packagePath } from '../system/paths.js';
import { InputError } from '../scenario/messages/problems.js';
import { COMMANDS } from './commands.js';
import { EXIT } from './exit-status.js';

/** Commander would exit with status 1 over a mistyped flag, which is bad input and not a fault. */
function throwOnMisuse(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see how it is used.');
  command.commands.forEach(throwOnMisuse);
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const expected = error instanceof InputError || error instanceof SetupError;
  console.error(expected ? error.message : error);
  return error instanceof InputError ? EXIT.badInput : EXIT.fault;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
const program = new Command('larder').description(description).version(version);
for (const command of COMMANDS) program.addCommand(command);
throwOnMisuse(program);
try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
