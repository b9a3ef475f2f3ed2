import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { smallDocument } from '../scenario/fixtures.js';
import { runLarder, temporaryFolder } from '../support/larder.js';
import { EXAMPLE_FILE } from '../support/scenarios.js';

/** Runs `larder` in a folder with these files. */
function folderWith(files) {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'other'));
  const save = (name, content) =>
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  for (const [name, content] of Object.entries(files)) save(name, content);
  return {
    save,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    larder: (line) => runLarder(line.split(' '), { cwd }),
  };
}

test('suggest prints what solve takes, for a scenario that has no table of DCs', async () => {
  const { larder, save } = folderWith({ 'shops.json': smallDocument({ dcs: undefined }) });
  const [refused, suggested] = await Promise.all([
    larder('suggest shops.json --count 2'),
    larder('suggest shops.json --count 2 --fixed-cost 50'),
  ]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('--fixed-cost') });
  expect(JSON.parse(suggested.stdout).dcs).toMatchObject([{ fixedCost: 50 }, { fixedCost: 50 }]);
  save('new.json', suggested.stdout);
  expect(JSON.parse((await larder('solve shops.json new.json --json')).stdout).outcome).toBe('OPTIMAL');
});

test('solve lists the alternatives as JSON or as tables, and saves them with the plan', async () => {
  const saved = join(temporaryFolder(), 'plan.zip');
  const [json, text] = await Promise.all(
    [['--json'], ['--to', saved]].map((flags) =>
      runLarder(['solve', EXAMPLE_FILE, '--alternatives', '2', ...flags]),
    ),
  );
  expect(Object.keys(unzipSync(readFileSync(saved)))).toEqual(
    expect.arrayContaining(['assignments.csv', 'alternatives.csv', 'withoutEachDc.csv']),
  );
  const { alternatives, withoutEachDc, alternativesProved } = JSON.parse(json.stdout);
  expect([alternatives.length, alternativesProved]).toEqual([2, true]);
  for (const { extraCost } of [...alternatives, ...withoutEachDc])
    expect(text.stdout).toContain(Math.round(extraCost).toLocaleString('en-US'));
});

test('stress lays each file over the base alone, and names the future after it', async () => {
  const { larder, read } = folderWith({
    'shops.json': smallDocument(),
    'rent.csv': 'dc,fixedCost\nE,1000000\n',
    'other/rent.json': { dcs: [{ code: 'W', fixedCost: 2e6 }] },
    'bad.json': { dcs: [{ code: 'W', fixedCost: -1 }] },
  });
  const line = 'stress shops.json --future rent.csv --future other/rent.json';
  const [json, text, bad, none] = await Promise.all(
    [`${line} --json`, `${line} --to out.csv`, `${line} --future bad.json`, 'stress shops.json'].map(larder),
  );
  const { futures, summary } = JSON.parse(json.stdout);
  expect(futures.map(({ name }) => name)).toEqual(['base', 'rent', 'rent (2)']);
  expect(Math.max(...futures.map(({ best }) => best))).toBeLessThan(1e6);
  expect([text.status, text.stdout.split('\n')[0]]).toEqual([0, summary]);
  expect(read('out.csv')).toContain('base,rent,rent (2)');
  expect(bad).toMatchObject({ status: 2, stderr: expect.stringMatching(/bad\.json.*fixedCost/) });
  expect(none).toMatchObject({ status: 2, stderr: expect.stringContaining('--ready') });
});
