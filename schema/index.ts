import type { GraphQLSchema } from 'graphql';
import { type core, makeSchema } from 'nexus';
import * as basics from './core/index.js';
import * as run from './run/index.js';
import * as scenario from './scenario/index.js';

const SUBJECTS = [basics, scenario, run];

export const schemaConfig: core.SchemaConfig = { types: SUBJECTS, shouldGenerateArtifacts: false };

export function buildSchema(): GraphQLSchema {
  return makeSchema(schemaConfig);
}
