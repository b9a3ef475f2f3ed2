import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { generateScenario } from './generate-scenario.js';
import { specsFrom, withSpecOptions, type SpecFlags } from './spec-options.js';

withSpecOptions(new Command('npm run bench:generate --'))
  .description('Writes seeded synthetic scenarios as JSON files.')
  .argument('<folder>', 'where to write them')
  .action((folder: string, flags: SpecFlags) => {
    mkdirSync(folder, { recursive: true });
    for (const spec of specsFrom(flags)) {
      const scenario = generateScenario(spec);
      const file = join(folder, `${scenario.name}.json`);
      writeFileSync(file, JSON.stringify(scenario));
      console.log(file);
    }
  })
  .parse();
