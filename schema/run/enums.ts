import { type core, enumType } from 'nexus';
import type { CutFamily, Method, Outcome, Phase, StopReason } from '../../src/solver/types.js';
import type { RunEventKind, RunStatus } from '../../src/store/generated/client.js';

/** The type checker sees to it that every value is listed. */
function described<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): core.NexusEnumTypeDef<string> {
  const members = Object.entries<string>(values).map(([value, meaning]) => ({
    name: value,
    description: meaning,
  }));
  return enumType({ name, description, members });
}

export const enums = [
  described<RunStatus>('RunStatus', 'Where a job is in its life.', {
    QUEUED: 'Waiting for a worker.',
    RUNNING: 'A worker is on it.',
    COMPLETED: 'It ran to its end, or to one of its limits.',
    CANCELLED: 'It was cancelled. What it had found is kept.',
    FAILED: 'A fault stopped it. What it had found is kept.',
  }),
  described<Outcome>('Outcome', 'What is known of a problem.', {
    OPTIMAL: 'The plan is proved best, within the gap asked for.',
    FEASIBLE: 'There is a plan, without that proof.',
    INFEASIBLE: 'It is proved that there is no plan.',
    UNKNOWN: 'The run stopped with neither plan nor proof.',
  }),
  described<StopReason>('StopReason', 'What ended a search early.', {
    TIME_LIMIT: 'Its time ran out.',
    NODE_LIMIT: 'It had explored as many nodes as it was allowed.',
    CANCELLED: 'It was cancelled.',
    NUMERICAL_LIMIT: 'Rounding kept it from closing the gap that was asked for.',
  }),
  described<Method>('SolveMethod', 'How to search. Every method is exact.', {
    BRANCH_AND_CUT: 'The Lagrangian dual at every node, with cover cuts on the DCs. The default.',
    CONIC: 'An LP with cuts at every node. It cannot take priced freshness.',
    LAGRANGIAN: 'The Lagrangian dual at every node, and no cuts.',
  }),
  described<Phase>('Phase', 'What the solver is doing.', {
    PREPARING: 'Waiting, or building the model.',
    LAGRANGIAN_ROOT: 'Finding a first bound and good plans.',
    ROOT_CUTS: 'Tightening the root with cuts.',
    TREE: 'Branching.',
    DONE: 'The run has ended.',
  }),
  described<CutFamily>('CutFamily', 'A kind of cutting plane.', {
    LINK: 'A lane is used only if its DC is open.',
    POLYMATROID: 'Bounds the cost of ordering and cycle stock.',
    SAFETY_STOCK: 'Bounds the spread of demand during a lead time.',
    CAPACITY: 'Bounds the room that a DC needs.',
    COVER: 'These DCs cannot all close, or these demands do not all fit in one.',
    EXTENDED_COVER: 'A cover, strengthened with further DCs or demands.',
  }),
  described<RunEventKind>('RunEventKind', 'Why an event was sent.', {
    STATUS: "The run's status changed.",
    INCUMBENT: 'There is a better plan.',
    PROGRESS: 'The search goes on.',
  }),
];
