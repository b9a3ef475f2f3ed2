import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { expectOrderly } from '../support/events.js';
import { startWorker } from '../support/larder.js';
import { exampleDocument } from '../support/scenarios.js';
import { useServer } from '../support/server.js';

const server = useServer({ workers: 0 });

test('a scenario goes from its import, by way of a separate worker, to the plan that the library gives', async () => {
  const document = exampleDocument();
  const runId = await server.startRun(await server.importScenario(document));
  expect(await server.run(runId, 'status outcome plan { costs { total } }')).toEqual({
    status: 'QUEUED',
    outcome: null,
    plan: null,
  });

  const live = server.finish(runId);
  await startWorker(server.databaseUrl);
  const events = await live;
  expectOrderly(events);
  const statuses = events.filter(({ kind }) => kind === 'STATUS').map(({ status }) => status);
  expect(statuses).toEqual(['QUEUED', 'RUNNING', 'COMPLETED']);

  const { plan } = await solve(document);
  const run = await server.run(
    runId,
    `outcome stoppedBy progress { incumbent gap phase }
    plan {
      costs { total fixed transport spoilage ordering cycleStock safetyStock }
      openDcs { dc { code } capacityUsed policies { product { code } orderQuantity reorderPoint safetyStock } }
      assignments { nodes { product { code } retailer { code } dc { code } cost } }
    }`,
  );
  expect(run).toMatchObject({
    outcome: 'OPTIMAL',
    stoppedBy: null,
    progress: { incumbent: plan.costs.total, phase: 'DONE' },
  });
  expect(run.progress.gap).toBeLessThanOrEqual(1e-4);
  expect(plan.costs).toMatchObject(run.plan.costs);
  expect(run.plan.openDcs).toEqual(
    plan.openDcs.map(({ dc, capacityUsed, policies }) => ({
      dc: { code: dc },
      capacityUsed,
      policies: policies.map(({ product, orderQuantity, reorderPoint, safetyStock }) => ({
        product: { code: product },
        orderQuantity,
        reorderPoint,
        safetyStock,
      })),
    })),
  );
  expect(run.plan.assignments.nodes.map((a) => [a.product.code, a.retailer.code, a.dc.code, a.cost])).toEqual(
    plan.assignments.map((a) => [a.product, a.retailer, a.dc, a.cost]),
  );
  expect(events.findLast(({ kind }) => kind === 'INCUMBENT').incumbent).toEqual({
    costs: { total: plan.costs.total },
    openDcs: plan.openDcs.map(({ dc }) => dc),
  });

  expect(await server.finish(runId)).toEqual(events);
  expect(await server.finish(runId, 2)).toEqual(events.slice(2));
  expect(await server.finish(runId, events.length)).toEqual([]);
});
