import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Terms } from '../answer/terms.js';
import { ForPlanners } from '../api/caller.js';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { Button } from '../ui/button.js';
import { whole } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Empty, ErrorNotice, Loaded, Loading, Messages, Notice } from '../ui/states.js';
import { isActive } from '../ui/status.js';
import { SIMULATIONS } from './simulation-query.js';
import { ReorderPoints, SimulatedCosts, SimulatedPolicies } from './simulation-tables.js';
import type { Solved } from './use-run.js';

const START = graphql(
  `
    mutation StartSimulation($runId: ID!, $seed: Int!) {
      payload: startSimulation(input: { runId: $runId, seed: $seed }) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

const POLL_MS = 500;

export function SimulationCard({ run, terms }: { run: Solved; terms: Terms }): ReactNode {
  const { plan } = run;
  const query = useGraphql(
    SIMULATIONS,
    { id: run.id },
    { refetchInterval: ({ state }) => isActive(state.data?.run?.simulations[0]?.status) && POLL_MS },
  );
  const latest = query.data?.run?.simulations.at(0);
  const start = useAction(() => mutate(START, { runId: run.id, seed: latest ? latest.seed + 1 : 1 }));
  const button = (
    <ForPlanners>
      <Button
        kind={latest ? 'plain' : 'primary'}
        icon={Dices}
        isBusy={start.isPending}
        onClick={() => start.mutate()}
      >
        {latest?.dcs ? 'Simulate with another seed' : 'Simulate'}
      </Button>
    </ForPlanners>
  );
  const note =
    latest?.dcs &&
    `Replications of ${whole(latest.days)} days, with seed ${latest.seed}. Each figure has its 95% interval, and what the model expects. Service well below that is highlighted.`;
  return (
    <>
      <ErrorNotice error={start.error ?? (latest?.failure ? new Error(latest.failure) : null)} />
      {latest?.verdict && (
        <Notice tone={latest.verdict.holds ? 'info' : 'warning'} title={latest.verdict.lines[0]}>
          <Messages
            messages={latest.verdict.lines.slice(1).map((line) => terms.plain(line))}
            firstCount={Infinity}
          />
        </Notice>
      )}
      {latest?.costs && (
        <Card title="Cost as played" isFlush>
          <SimulatedCosts costs={latest.costs} plan={plan} />
        </Card>
      )}
      <Card title="Simulation" note={note} actions={latest?.dcs && button} isFlush>
        <Loaded query={query}>
          {() => {
            if (latest?.dcs) return <SimulatedPolicies dcs={latest.dcs} plan={plan} />;
            if (isActive(latest?.status))
              return (
                <Loading>{latest?.status === 'QUEUED' ? 'Waiting for a worker…' : 'Simulating…'}</Loading>
              );
            return (
              <Empty icon={Dices} title="Put the plan to the test" action={button}>
                Play it against random demand and lead times, and see whether it gives the service that the
                model promises.
              </Empty>
            );
          }}
        </Loaded>
      </Card>
      {latest?.verdict && latest.dcs && (
        <Card
          title="Reorder points for service"
          note="The least that keep the promised service as played. Each was confirmed on draws that had no part in finding it."
          isFlush
        >
          <ReorderPoints dcs={latest.dcs} plan={plan} />
        </Card>
      )}
    </>
  );
}
