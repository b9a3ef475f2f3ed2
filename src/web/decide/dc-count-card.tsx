import { ChartBar } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { DcCounts } from '../answer/dc-counts.js';
import { TOTALS_NOTE } from '../answer/recommendation.js';
import { COSTS } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { ImageButton } from '../charts/image-button.js';
import { POINT_SECONDS, startStudy } from '../studies/study.js';
import { isActive } from '../ui/status.js';
import { type About, POLL_MS, Question } from './question.js';

const DC_COUNTS = graphql(
  `
    query DcCounts($id: ID!) {
      run(id: $id) {
        dcCounts {
          count
          runId
          status
          outcome
          openDcs
          costs {
            ...CostParts
          }
        }
      }
    }
  `,
  [COSTS],
);

const STEPS = [1, 2, 3];

export function DcCountCard({ run, network, answer, terms }: About): ReactNode {
  const query = useGraphql(
    DC_COUNTS,
    { id: run.id },
    {
      refetchInterval: ({ state }) =>
        !!state.data?.run?.dcCounts.some(({ status }) => isActive(status)) && POLL_MS,
    },
  );
  const counts = query.data?.run?.dcCounts ?? [];
  const own = answer.openDcs.length;
  const untried = (steps: number[]): number[] =>
    steps
      .map((step) => own + step)
      .filter(
        (count) => count >= 1 && count <= network.dcs.length && !counts.some((row) => row.count === count),
      );
  const [fewer, more] = [untried(STEPS.map((step) => -step).reverse()), untried(STEPS)];

  /** The scenario's own limit on the other side is lifted, as it could contradict this one. */
  async function sweep(name: string, field: string, values: number[], lifted: string): Promise<void> {
    if (values.length === 0) return;
    await startStudy({
      scenarioId: run.scenario.id,
      revision: run.revision,
      name: `${run.scenario.name}, with ${name} DCs`,
      axes: [
        { parameter: { table: 'SETTINGS', field }, operation: 'SET', values },
        { parameter: { table: 'SETTINGS', field: lifted }, operation: 'SET', values: [null] },
      ],
      options: { timeLimitSeconds: POINT_SECONDS },
    });
  }
  const start = useAction(async () => {
    await sweep('fewer', 'maxOpenDcs', fewer, 'minOpenDcs');
    await sweep('more', 'minOpenDcs', more, 'maxOpenDcs');
  });
  const ended = counts.filter(({ status }) => !isActive(status));
  return (
    <Question
      title="Cost against the number of DCs"
      note={
        counts.length > 0 ? TOTALS_NOTE : 'The best network with up to three DCs fewer, and up to three more.'
      }
      label={fewer.length + more.length > 0 ? 'Try other numbers' : undefined}
      icon={ChartBar}
      start={start}
      job={
        ended.length < counts.length
          ? { status: 'RUNNING', progress: { done: ended.length, total: counts.length } }
          : null
      }
      query={query}
      actions={<ImageButton />}
    >
      {counts.length > 0 && (
        <DcCounts
          counts={counts}
          answer={answer}
          terms={terms}
          linkTo={(id, text) => (id === run.id ? text : <Link href={`/runs/${id}`}>{text}</Link>)}
        />
      )}
    </Question>
  );
}
