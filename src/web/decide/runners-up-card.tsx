import { ListOrdered } from 'lucide-react';
import type { ReactNode } from 'react';
import { TOTALS_NOTE } from '../answer/recommendation.js';
import { RunnersUp } from '../answer/runners-up.js';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { DownloadMenu } from '../ui/menu.js';
import { isActive } from '../ui/status.js';
import { type About, POLL_MS, Question, secondsFor } from './question.js';

const ALTERNATIVES = graphql(`
  query RunnersUp($id: ID!) {
    run(id: $id) {
      alternatives {
        id
        status
        failure
        progress {
          done
          total
          step
          seconds
        }
        proved
        networks {
          openDcs
          extraCost
        }
        withoutEachDc {
          dc
          openDcs
          extraCost
          reason
        }
      }
    }
  }
`);

const START = graphql(
  `
    mutation StartAlternatives($runId: ID!, $seconds: Float!) {
      payload: startAlternatives(input: { runId: $runId, timeLimitSeconds: $seconds }) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

const CANCEL = graphql(
  `
    mutation CancelAlternatives($id: ID!) {
      payload: cancelAlternatives(id: $id) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

export function RunnersUpCard({ run, answer, terms }: About): ReactNode {
  const query = useGraphql(
    ALTERNATIVES,
    { id: run.id },
    { refetchInterval: ({ state }) => isActive(state.data?.run?.alternatives?.status) && POLL_MS },
  );
  const job = query.data?.run?.alternatives;
  const start = useAction(() =>
    mutate(START, { runId: run.id, seconds: secondsFor(run, job?.networks ? job.progress?.seconds : 0) }),
  );
  const cancel = useAction(() => mutate(CANCEL, { id: job!.id }));
  return (
    <Question
      title="Runners-up"
      note={
        job?.networks
          ? TOTALS_NOTE
          : 'The five next best networks, and what each of the plan’s DCs is worth to you.'
      }
      label={!job?.networks ? 'Find the runners-up' : job.proved ? undefined : 'Search longer'}
      icon={ListOrdered}
      start={start}
      cancel={cancel}
      job={job}
      query={query}
      actions={<DownloadMenu files={[['Workbook (.xlsx)', `alternatives/${job?.id}.xlsx`]]} />}
    >
      {job?.networks && (
        <RunnersUp
          networks={job.networks}
          withoutEachDc={job.withoutEachDc ?? []}
          isProved={!!job.proved}
          answer={answer}
          terms={terms}
        />
      )}
    </Question>
  );
}
