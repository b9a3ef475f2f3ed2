import { groupBy } from '../../scenario/tables/group-by.js';

interface Member {
  id: string;
  parent: { id: string } | null;
}

/** Each scenario followed by its branches. One whose parent is not among them stands at the top level. */
export function inFamilyOrder<Scenario extends Member>(
  scenarios: Scenario[],
): { scenario: Scenario; depth: number }[] {
  const ids = new Set(scenarios.map(({ id }) => id));
  const families = groupBy(scenarios, ({ parent }) => (parent && ids.has(parent.id) ? parent.id : null));
  const below = (id: string | null, depth: number): { scenario: Scenario; depth: number }[] =>
    (families.get(id) ?? []).flatMap((scenario) => [{ scenario, depth }, ...below(scenario.id, depth + 1)]);
  return below(null, 0);
}
