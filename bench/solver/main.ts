import { accessSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { specsFrom } from '../generate/spec-options.js';
import { describeMachine } from '../machine.js';
import { casesAt, generatedCase, type Case } from './cases.js';
import { benchCommand, MODES, setupFrom, type Flags } from './flags.js';
import type { Setup, Trial } from './modes/mode.js';
import { withSection } from '../markdown.js';

async function bench(paths: string[], flags: Flags): Promise<void> {
  const setup = setupFrom(flags);
  // A run can take an hour, which is too late to learn that its results have nowhere to go.
  for (const file of [flags.json, flags.markdown]) if (file) accessSync(dirname(file), constants.W_OK);
  const { trials, markdown } = await MODES[flags.mode].run(casesFrom(paths, flags), setup);
  const conditions = conditionsOf(setup, flags);
  const report = [conditions, markdown, ...findingsOf(trials)].join('\n\n');
  console.log(`\n${report}`);
  if (trials.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
  if (flags.json)
    writeFileSync(flags.json, JSON.stringify({ conditions, options: setup.options, trials }, null, 2));
  if (flags.markdown) {
    const page = existsSync(flags.markdown) ? readFileSync(flags.markdown, 'utf8') : '';
    writeFileSync(flags.markdown, withSection(page, flags.section ?? flags.mode, report));
  }
}

function casesFrom(paths: string[], flags: Flags): Case[] {
  const all =
    paths.length > 0 ? paths.flatMap(casesAt) : specsFrom(flags, MODES[flags.mode].shapes).map(generatedCase);
  if (all.length === 0) throw new Error(`There is no JSON scenario in ${paths.join(' or ')}.`);
  const cases = all.filter(({ name }) => flags.filter?.test(name) ?? true);
  if (cases.length === 0) throw new Error(`No case matches ${flags.filter}. The first is ${all[0].name}.`);
  const { priced, maxOpenDcs } = flags;
  if (!priced && maxOpenDcs === undefined) return cases;
  const settings = { ...(priced && { freshness: 'PRICED' as const }), ...(maxOpenDcs && { maxOpenDcs }) };
  return cases.map((each) => ({ ...each, settings, reference: undefined }));
}

function conditionsOf({ options, repeats }: Setup, { priced, maxOpenDcs }: Flags): string {
  const { threads, relativeGap, timeLimitSeconds, method, coverCuts } = options;
  const settings = [
    threads === 1 ? 'One thread' : `${threads} threads`,
    `gap ${relativeGap}`,
    `a limit of ${timeLimitSeconds} s`,
    ...(priced ? ['priced freshness'] : []),
    ...(maxOpenDcs ? [`at most ${maxOpenDcs} DCs`] : []),
    ...(method ? [method] : []),
    ...(coverCuts ? [] : ['no cover cuts']),
    repeats === 1 ? 'one run' : `the median of ${repeats} runs`,
  ];
  return `${settings.join(', ')}. ${describeMachine()}.`;
}

function findingsOf(trials: Trial[]): string[] {
  const list = (kind: 'faults' | 'remarks'): string =>
    trials.flatMap((trial) => trial[kind].map((text) => `- \`${trial.case.name}\`: ${text}`)).join('\n');
  const referenced = trials.filter((trial) => trial.case.reference).length;
  const against =
    referenced > 0 ? `, against reference values in ${referenced} of ${trials.length} cases` : '';
  const passed = `Every answer of Larder's passed its checks${against}.`;
  return [list('faults') ? `WRONG:\n\n${list('faults')}` : passed, list('remarks')].filter(Boolean);
}

try {
  await benchCommand()
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .action(bench)
    .parseAsync();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
