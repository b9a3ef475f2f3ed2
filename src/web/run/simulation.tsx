import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { Button } from '../ui/button.js';
import { type Column, DataTable } from '../ui/data-table.js';
import { codeAndName, hundredths, nameOf, NONE, percent, whole } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Empty, ErrorNotice, Loaded, Loading } from '../ui/states.js';
import { isActive } from '../ui/status.js';
import type { Plan, Run } from './use-run.js';

const ESTIMATE = graphql(`
  fragment EstimateParts on Estimate {
    model
    mean
    low
    high
  }
`);

const SIMULATIONS = graphql(
  `
    query Simulations($id: ID!) {
      run(id: $id) {
        simulations {
          id
          status
          failure
          days
          seed
          dcs {
            dc
            timeOverCapacity {
              ...EstimateParts
            }
            policies {
              product
              cycleServiceLevel {
                ...EstimateParts
              }
              fillRate {
                ...EstimateParts
              }
              meanStock {
                ...EstimateParts
              }
              expiredUnits {
                ...EstimateParts
              }
              leadTimeDays {
                ...EstimateParts
              }
            }
          }
        }
      }
    }
  `,
  [ESTIMATE],
);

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

type Simulation = NonNullable<ResultOf<typeof SIMULATIONS>['run']>['simulations'][number];
type Estimate = ResultOf<typeof ESTIMATE>;

const POLL_MS = 500;
/** Service that falls this far short of the model's, even at the top of its interval, is highlighted. */
const SHORTFALL = 0.02;

function Results({ dcs, plan }: { dcs: NonNullable<Simulation['dcs']>; plan: Plan }): ReactNode {
  const names = new Map(plan.openDcs.map(({ dc }) => [dc.code, codeAndName(dc)]));
  const products = new Map(
    plan.openDcs.flatMap(({ policies }) => policies.map(({ product }) => [product.code, nameOf(product)])),
  );
  const rows = dcs.flatMap(({ policies, ...dc }) => policies.map((policy) => ({ ...dc, ...policy })));
  type Row = (typeof rows)[number];
  const estimated = (
    title: string,
    unit: string | undefined,
    pick: (row: Row) => Estimate,
    format: (value: number) => string,
    isPromise = false,
  ): Column<Row> => ({
    title,
    unit,
    format,
    value: (row) => pick(row).mean,
    render(row) {
      const { model, mean, low, high } = pick(row);
      return (
        <>
          {mean === null ? (
            NONE
          ) : (
            <span className={isPromise && (high ?? mean) < model - SHORTFALL ? 'shortfall' : undefined}>
              {format(mean)}
            </span>
          )}
          {low !== null && high !== null && <span className="note"> ± {format((high - low) / 2)}</span>}
          <p className="note">model {format(model)}</p>
        </>
      );
    },
  });
  return (
    <DataTable
      label="Simulation"
      rows={rows}
      columns={[
        { title: 'DC', value: ({ dc }) => names.get(dc) ?? dc },
        { title: 'Product', value: ({ product }) => products.get(product) ?? product },
        estimated('Cycles without a stockout', undefined, (row) => row.cycleServiceLevel, percent, true),
        estimated('Fill rate', undefined, (row) => row.fillRate, percent, true),
        estimated('Mean stock', 'units', (row) => row.meanStock, whole),
        estimated('Expired', 'units per period', (row) => row.expiredUnits, whole),
        estimated('Lead time', 'days', (row) => row.leadTimeDays, hundredths),
        estimated('DC over capacity', 'share of time', (row) => row.timeOverCapacity, percent),
      ]}
    />
  );
}

export function SimulationCard({ run, plan }: { run: Run; plan: Plan }): ReactNode {
  const query = useGraphql(
    SIMULATIONS,
    { id: run.id },
    { refetchInterval: ({ state }) => isActive(state.data?.run?.simulations[0]?.status) && POLL_MS },
  );
  const latest = query.data?.run?.simulations.at(0);
  const start = useAction(() => mutate(START, { runId: run.id, seed: latest ? latest.seed + 1 : 1 }));
  const button = (
    <Button
      kind={latest ? 'plain' : 'primary'}
      icon={Dices}
      disabled={isActive(run.status)}
      isBusy={start.isPending}
      onClick={() => start.mutate()}
    >
      {latest?.dcs ? 'Simulate with another seed' : 'Simulate'}
    </Button>
  );
  const note =
    latest?.dcs &&
    `Replications of ${whole(latest.days)} days, with seed ${latest.seed}. Each figure has its 95% interval, and what the model expects. Service well below that is highlighted.`;
  return (
    <>
      <ErrorNotice error={start.error ?? (latest?.failure ? new Error(latest.failure) : null)} />
      <Card title="Simulation" note={note} actions={latest?.dcs && button} isFlush>
        <Loaded query={query}>
          {() => {
            if (latest?.dcs) return <Results dcs={latest.dcs} plan={plan} />;
            if (isActive(latest?.status))
              return (
                <Loading>{latest?.status === 'QUEUED' ? 'Waiting for a worker…' : 'Simulating…'}</Loading>
              );
            return (
              <Empty icon={Dices} title="Put the plan to the test" action={button}>
                {isActive(run.status) ? 'Once the run has ended, play' : 'Play'} it against random demand and
                lead times, and see whether it gives the service that the model promises.
              </Empty>
            );
          }}
        </Loaded>
      </Card>
    </>
  );
}
