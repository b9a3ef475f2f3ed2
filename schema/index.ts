import type { GraphQLSchema } from 'graphql';
import { type core, makeSchema } from 'nexus';
import * as analysis from './analysis/index.js';
import * as branch from './branch/index.js';
import * as comparison from './comparison/index.js';
import * as basics from './core/index.js';
import * as estimation from './estimation/index.js';
import * as key from './key/index.js';
import * as run from './run/index.js';
import * as scenario from './scenario/index.js';
import * as study from './study/index.js';
import * as webhook from './webhook/index.js';

const SUBJECTS = [basics, key, scenario, run, branch, comparison, study, analysis, estimation, webhook];

export const schemaConfig: core.SchemaConfig = { types: SUBJECTS, shouldGenerateArtifacts: false };

export function buildSchema(): GraphQLSchema {
  return makeSchema(schemaConfig);
}
