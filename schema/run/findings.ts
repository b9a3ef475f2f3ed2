import { type core, objectType } from 'nexus';
import { source } from '../core/source.js';

/** A type for remarks on a scenario or plan, each with the rows that it concerns. */
export function findingType(name: string, description: string): core.NexusObjectTypeDef<string> {
  return objectType<string>({
    name,
    description,
    sourceType: source('src/model/plan', 'Finding'),
    definition(t) {
      const field = (text: string): never => ({ description: text }) as never;
      t.nonNull.string('code', field('Its kind, for programs.'));
      t.nonNull.string('message', field('What it is, for people.'));
      t.nonNull.list.nonNull.string('products', field('The codes of the products concerned.'));
      t.nonNull.list.nonNull.string('dcs', field('The codes of the DCs concerned.'));
      t.nonNull.list.nonNull.string('retailers', field('The codes of the retailers concerned.'));
    },
  });
}

export const Reason = findingType('Reason', 'Why a scenario has no plan.');
export const Warning = findingType('Warning', 'Something that is allowed, and that a planner should know.');
