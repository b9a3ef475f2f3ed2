import { type ReactNode, useMemo, useState } from 'react';
import { useMayPlan } from '../api/caller.js';
import { REASON } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE, useAction, useGraphql } from '../api/hooks.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { NetworkMap, ProductFilter } from '../map/network-map.js';
import { type Dc, type Network, useNetwork } from '../api/network.js';
import { canBeMapped, unitsOf } from '../map/places.js';
import { unitOf } from '../tables/fields.js';
import { DataTable } from '../ui/data-table.js';
import { codeAndName, figure, nameOf } from '../ui/format.js';
import { useParameter } from '../ui/hooks.js';
import { Segments, Select } from '../ui/inputs.js';
import { Card } from '../ui/layout.js';
import { ErrorNotice, Loaded } from '../ui/states.js';
import { MissingFigures } from './missing-figures.js';
import { type Scenario, updateScenario } from './operations.js';
import { placesOf, Reasons, Warnings } from './reasons.js';

const DIAGNOSIS = graphql(
  `
    query Diagnosis($id: ID!, $revision: Int!) {
      scenario(id: $id, revision: $revision) {
        diagnosis {
          reasons {
            ...ReasonParts
          }
          warnings {
            message
          }
        }
      }
    }
  `,
  [REASON],
);

const TOOLS = [
  ['OPEN', 'Force open'],
  ['CLOSED', 'Force closed'],
] as const;
const STATUSES = [
  ['CANDIDATE', 'Candidate'],
  ['OPEN', 'Forced open'],
  ['CLOSED', 'Forced closed'],
] as const;

const OUTCOMES = { CANDIDATE: 'left to the solver', OPEN: 'forced open', CLOSED: 'forced closed' };

type SetStatus = (dc: Dc) => void;

function PlaceTables({ network, setStatus }: { network: Network; setStatus?: SetStatus }): ReactNode {
  const demand = useMemo(() => groupBy(network.demand, ({ retailer }) => retailer), [network]);
  const labels = { currency: network.currency, spaceUnit: network.spaceUnit };
  return (
    <div className="columns wide-first level">
      <Card title="Candidate DCs" note="A map needs DCs and retailers with coordinates." isFlush>
        <DataTable
          label="Candidate DCs"
          pageSize={10}
          rows={network.dcs}
          columns={[
            { title: 'DC', value: codeAndName },
            { title: 'Fixed cost', unit: unitOf('fixedCost', labels), value: (dc) => dc.fixedCost },
            {
              title: 'Capacity',
              unit: unitOf('capacity', labels),
              value: (dc) => dc.capacity,
              format: figure,
            },
            {
              title: 'Status',
              value: (dc) => dc.status,
              render: (dc) => (
                <Select
                  aria-label={`Status of ${nameOf(dc)}`}
                  options={STATUSES}
                  value={dc.status}
                  disabled={!setStatus}
                  onChange={(status) => setStatus?.({ ...dc, status })}
                />
              ),
            },
          ]}
        />
      </Card>
      <Card title="Retailers" note="With their demand for all products." isFlush>
        <DataTable
          label="Retailers"
          pageSize={12}
          rows={network.retailers}
          columns={[
            { title: 'Retailer', value: codeAndName },
            { title: 'Demand', unit: 'units a day', value: ({ code }) => unitsOf(demand.get(code) ?? []) },
          ]}
        />
      </Card>
    </div>
  );
}

export function NetworkTab({ scenario }: { scenario: Scenario }): ReactNode {
  const { id, revision } = scenario;
  const query = useNetwork(scenario);
  const diagnosis = useGraphql(DIAGNOSIS, { id, revision }, { ...IMMUTABLE, placeholderData: (old) => old })
    .data?.scenario?.diagnosis;
  const marked = useMemo(() => placesOf(diagnosis?.reasons ?? []), [diagnosis]);
  const [product, setProduct] = useParameter('product');
  const [tool, setTool] = useState<'OPEN' | 'CLOSED'>('OPEN');

  const force = useAction((dc: Dc) =>
    updateScenario(
      { id, dcs: [{ code: dc.code, status: dc.status }] },
      `${nameOf(dc)} is now ${OUTCOMES[dc.status]}.`,
    ),
  );
  const mayPlan = useMayPlan();
  // The click shows at once, and stays until the revision that holds it has been read.
  const pending =
    force.isPending || (force.data?.revision === revision && query.isPlaceholderData)
      ? force.variables
      : undefined;
  const shown = useMemo(
    () =>
      query.data && pending
        ? {
            ...query.data,
            dcs: query.data.dcs.map((dc) => (dc.code === pending.code ? { ...dc, ...pending } : dc)),
          }
        : query.data,
    [query.data, pending],
  );

  return (
    <>
      <Reasons reasons={diagnosis?.reasons ?? []} scenario={scenario} />
      <MissingFigures scenario={scenario} />
      <ErrorNotice error={force.error} />
      <Loaded query={{ ...query, data: shown }}>
        {(network) =>
          canBeMapped(network) ? (
            <Card
              isFlush
              title="Network"
              note={
                mayPlan &&
                `Click a DC to force it ${tool.toLowerCase()}, and again to leave it to the solver.`
              }
              actions={
                <>
                  {mayPlan && (
                    <Segments label="A click on a DC" options={TOOLS} value={tool} onChange={setTool} />
                  )}
                  <ProductFilter products={network.products} value={product} onChange={setProduct} />
                </>
              }
            >
              <NetworkMap
                network={network}
                product={product}
                marked={marked}
                markedAs="Retailer concerned"
                onChooseDc={
                  mayPlan
                    ? (dc) => force.mutate({ ...dc, status: dc.status === tool ? 'CANDIDATE' : tool })
                    : undefined
                }
              />
            </Card>
          ) : (
            <PlaceTables network={network} setStatus={mayPlan ? force.mutate : undefined} />
          )
        }
      </Loaded>
      <Warnings warnings={diagnosis?.warnings ?? []} />
    </>
  );
}
