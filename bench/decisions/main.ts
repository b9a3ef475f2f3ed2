/**
 * Times alternatives and suggestions, and says how good the suggestions are:
 * npm run bench:decisions -- SCENARIO [--markdown FILE]
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { overlay, readInputs, type Scenario, solve, suggest } from '../../src/index.js';
import { generateScenario } from '../generate/generate-scenario.js';
import { describeMachine } from '../machine.js';
import { table, withSection } from '../markdown.js';

const ALTERNATIVES = 5;
const KEPT_DCS = 3;
const SUGGESTIONS = 25;
const MANY_RETAILERS = 3000;
const REPEATS = 3;

const { values, positionals } = parseArgs({
  options: { markdown: { type: 'string' } },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error('Usage: npm run bench:decisions -- SCENARIO [--markdown FILE]');
const { scenario } = await readInputs(positionals);

/** The least CPU time of a few tries, which other work on the machine hardly changes. */
async function secondsOf(work: () => unknown): Promise<number> {
  let least = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1e6);
  }
  return least;
}

async function optimumOf(variant: Scenario): Promise<number> {
  return (await solve(variant)).plan?.costs.total ?? Infinity;
}

/** How far the optimum with suggestions lies above that with a like DC at every retailer. */
async function shortfallOfSuggestions(): Promise<number> {
  const cut = overlay(scenario, {
    remove: { dcs: scenario.dcs.slice(KEPT_DCS).map(({ code }) => ({ code })) },
  });
  const rows = suggest(cut, { count: SUGGESTIONS }).overlay;
  const [first] = rows.dcs;
  const dcs = cut.retailers.map(({ code, latitude, longitude }) => ({
    ...first,
    code: `at ${code}`,
    latitude,
    longitude,
  }));
  const copies = <Row extends { dc: string }>(table: Row[] = []): Row[] =>
    dcs.flatMap(({ code }) =>
      table.filter(({ dc }) => dc === first.code).map((row) => ({ ...row, dc: code })),
    );
  const everywhere = overlay(cut, { dcs, zones: copies(rows.zones), supply: copies(rows.supply) });
  return (await optimumOf(overlay(cut, rows))) / (await optimumOf(everywhere)) - 1;
}

const plain = await secondsOf(() => solve(scenario));
const withAlternatives = await secondsOf(() => solve(scenario, { alternatives: ALTERNATIVES }));
const large = generateScenario({
  seed: 1,
  retailers: MANY_RETAILERS,
  dcs: KEPT_DCS,
  products: 5,
  capacity: 'loose',
});
const rows = [
  [`A plain solve of ${scenario.name}`, `${plain.toFixed(2)} s`],
  [
    `With ${ALTERNATIVES} alternatives, and the best network without each DC`,
    `${withAlternatives.toFixed(2)} s, or ${(withAlternatives / plain).toFixed(1)} solves`,
  ],
  [
    `Its first ${KEPT_DCS} DCs and ${SUGGESTIONS} suggestions, against a like DC at every retailer`,
    `${(100 * (await shortfallOfSuggestions())).toFixed(2)}% dearer`,
  ],
  [
    `${SUGGESTIONS} suggestions for ${MANY_RETAILERS} generated retailers and 5 products`,
    `${(await secondsOf(() => suggest(large, { count: SUGGESTIONS }))).toFixed(1)} s`,
  ],
];
const report = `${table(['Case', 'Result'], rows)}\n\nCPU time, the least of ${REPEATS} tries. ${describeMachine()}.`;
console.log(report);
const { markdown } = values;
if (markdown) writeFileSync(markdown, withSection(readFileSync(markdown, 'utf8'), 'decisions', report));
