import type { ApiClient } from './client.js';

/** A ChangeInput, or with a list of values an AxisInput, from a target such as "demand.mean". */
export function changeInput(target: string, operation: string, value: unknown, filters = {}) {
  const [table, field] = target.split('.');
  return {
    parameter: { table: table.toUpperCase(), field, ...filters },
    operation,
    [Array.isArray(value) ? 'values' : 'value']: value,
  };
}

/** The payload of a mutation whose input type is named after it. */
export async function mutate(client: ApiClient, name: string, input: object, fields = '') {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const query = `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} errors { code path } } }`;
  return (await client.graphql(query, { input }))[name];
}

/** Gives the id of a run that has ended. */
export async function solved(client: ApiClient, scenarioId: string): Promise<string> {
  const runId = await client.startRun(scenarioId);
  await client.finish(runId);
  return runId;
}
