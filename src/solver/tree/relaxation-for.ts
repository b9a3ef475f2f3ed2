import { LagrangianRelaxation } from '../lagrangian/relaxation.js';
import type { SearchContext } from '../run/context.js';
import type { Pricer } from '../subproblem/pricer.js';
import type { SolveOptions } from '../types.js';
import type { Domain } from './domain.js';
import type { Relaxation } from './node.js';

/** The relaxation that bounds nodes under these options. `base` holds every node that it will be given. */
export async function relaxationFor(
  context: SearchContext,
  pricer: Pricer,
  { method, coverCuts = true }: SolveOptions,
  base: Domain,
): Promise<Relaxation> {
  if (method !== 'CONIC')
    return new LagrangianRelaxation(context, pricer, coverCuts && method !== 'LAGRANGIAN');
  // HiGHS and the LP's code take a tenth of a second to load.
  const [{ LpRelaxation }, { loadHighs }] = await Promise.all([
    import('../lp/relaxation.js'),
    import('../lp/highs.js'),
  ]);
  return new LpRelaxation(await loadHighs(), context, base, coverCuts);
}
