import { CloudLightning } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { futureName, networkName, Regrets, regretsNote } from '../answer/regrets.js';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { ImageButton } from '../charts/image-button.js';
import { Button } from '../ui/button.js';
import { DownloadMenu } from '../ui/menu.js';
import { Messages } from '../ui/states.js';
import { isActive } from '../ui/status.js';
import { type Future, FuturesDialog } from './futures-dialog.js';
import { type About, POLL_MS, Question, secondsFor } from './question.js';

const STRESS_TESTS = graphql(`
  query StressTests($id: ID!) {
    run(id: $id) {
      stressTests {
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
        futures {
          name
        }
        networks {
          openDcs
          regrets
          reasons
          worstRegret
          isToday
        }
      }
    }
  }
`);

const START = graphql(
  `
    mutation StartStressTest($runId: ID!, $seconds: Float!, $futures: [FutureInput!]) {
      payload: startStressTest(input: { runId: $runId, timeLimitSeconds: $seconds, futures: $futures }) {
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
    mutation CancelStressTest($id: ID!) {
      payload: cancelStressTest(id: $id) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

export function StressCard({ run, answer, terms }: About): ReactNode {
  const query = useGraphql(
    STRESS_TESTS,
    { id: run.id },
    { refetchInterval: ({ state }) => isActive(state.data?.run?.stressTests[0]?.status) && POLL_MS },
  );
  const tests = query.data?.run?.stressTests ?? [];
  const ended = tests.find(({ status }) => status === 'COMPLETED');
  const [futures, networks] = [ended?.futures ?? [], ended?.networks ?? []];
  const [isChoosing, setChoosing] = useState(false);
  const [chosen, setChosen] = useState<Future[]>();
  const seconds = secondsFor(run, ended?.proved ? 0 : ended?.progress?.seconds);
  const start = useAction(() => mutate(START, { runId: run.id, seconds, futures: chosen }));
  async function startWith(others: Future[]): Promise<void> {
    await mutate(START, { runId: run.id, seconds: secondsFor(run), futures: others });
    setChosen(others);
  }
  const cancel = useAction(() => mutate(CANCEL, { id: tests[0].id }));
  const reasons = networks.flatMap((network) =>
    network.reasons.flatMap((reason, at) =>
      reason
        ? `${networkName(network, answer, terms)} · ${futureName(futures[at].name, terms)}: ${terms.plain(reason)}`
        : [],
    ),
  );
  return (
    <>
      <Question
        title="Stress test"
        note={
          ended
            ? regretsNote(terms)
            : 'Which network is safest if demand moves, freight gets dearer, supply slows or a DC is lost.'
        }
        label={!ended ? 'Run the stress test' : ended.proved ? undefined : 'Search longer'}
        icon={CloudLightning}
        start={start}
        options={
          <Button kind={ended ? 'plain' : 'quiet'} onClick={() => setChoosing(true)}>
            Choose futures…
          </Button>
        }
        cancel={cancel}
        job={tests[0]}
        query={query}
        actions={
          <>
            <ImageButton />
            <DownloadMenu files={[['Workbook (.xlsx)', `stress-tests/${ended?.id}.xlsx`]]} />
          </>
        }
      >
        {ended && (
          <>
            <Regrets stress={{ futures, networks, proved: ended.proved }} answer={answer} terms={terms} />
            {reasons.length > 0 && (
              <details className="control">
                <summary>Why some have no plan</summary>
                <Messages messages={reasons} firstCount={8} />
              </details>
            )}
          </>
        )}
      </Question>
      {isChoosing && (
        <FuturesDialog run={run} terms={terms} start={startWith} onClose={() => setChoosing(false)} />
      )}
    </>
  );
}
