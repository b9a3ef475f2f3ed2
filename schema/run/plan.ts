import { type core, list, nonNull, objectType, stringArg } from 'nexus';
import type { CostPart } from '../../src/model/plan.js';
import type { ChangedRows, NamedTable } from '../../src/threads/changed-rows.js';
import { completeCosts } from '../../src/model/released-plan.js';
import type { RevisionRef } from '../../src/store/scenarios/find.js';
import { connectionType, pageArgs, pageOfList } from '../core/connection.js';
import type { Context } from '../core/context.js';
import { source } from '../core/source.js';
import { loadByCode, type RowView } from '../scenario/loaders.js';

/** What a plan was made for. A run will do. */
export interface Solved extends RevisionRef {
  changedRows?: ChangedRows | null;
}

/** A plan, or a part of one, as resolvers receive it. */
export type InPlan<Part> = Part & { solved: Solved };

const inPlan = (part: string): string =>
  source('schema/run/plan', `InPlan<${source('src/model/plan', part)}>`);

/** A product, DC, retailer or plant as it was solved. */
function loadSolvedRow<T extends NamedTable>(
  context: Context,
  table: T,
  solved: Solved,
  code: string,
): Promise<RowView<T>> | RowView<T> {
  const { scenarioId, revision, changedRows } = solved;
  const changed = changedRows?.[table]?.find((row) => row.code === code);
  return changed
    ? ({ ...changed, at: { scenarioId, revision } } as RowView<T>)
    : loadByCode(context, table, solved, code);
}

const COSTS: Record<CostPart | 'total', string> = {
  total: 'The sum of the other parts.',
  fixed: 'Of keeping DCs open.',
  transport: 'Of moving units from the plant to DCs and on to retailers.',
  spoilage: 'Of replacing and disposing of what decays on the way and, where freshness is PRICED, in DCs.',
  ordering: 'Of placing and shipping orders.',
  cycleStock: 'Of holding the stock that orders bring.',
  safetyStock: 'Of holding stock against random demand and lead times.',
  expiry: 'Of replacing and disposing of what expires in DCs. 0 unless freshness is PRICED.',
  handling: 'Of handling what leaves DCs.',
  unserved: 'Of the demand that no DC serves.',
  change: 'Of opening and closing DCs, spread over the horizon.',
};

export const Costs = objectType({
  name: 'Costs',
  description: 'Expected costs for a period.',
  sourceType: source('src/model/plan', 'Costs'),
  definition(t) {
    for (const [part, description] of Object.entries(COSTS))
      t.nonNull.float(part as CostPart, {
        description,
        resolve: (costs) => completeCosts(costs)[part as CostPart],
      });
  },
});

const codesArg = (what: string) => list(nonNull(stringArg({ description: `Only those of these ${what}.` })));

export const Plan = objectType({
  name: 'Plan',
  description: 'Which DCs open, whom each serves, and how they reorder.',
  sourceType: inPlan('Plan'),
  definition(t) {
    t.nonNull.field('costs', { type: 'Costs', description: 'What the plan costs.' });
    t.nonNull.list.nonNull.field('openDcs', {
      type: 'OpenDc',
      description: 'The DCs that open.',
      resolve: ({ openDcs, solved }) => openDcs.map((open) => ({ ...open, solved })),
    });
    t.nonNull.field('assignments', {
      type: 'AssignmentConnection',
      description: 'The DC that serves each demand.',
      args: {
        ...pageArgs,
        products: codesArg('products'),
        dcs: codesArg('DCs'),
        retailers: codesArg('retailers'),
      },
      resolve({ assignments, solved }, args, context) {
        const [products, dcs, retailers] = [args.products, args.dcs, args.retailers].map(
          (codes) => codes && new Set(codes),
        );
        const wanted = assignments.filter(
          ({ product, dc, retailer }) =>
            (products?.has(product) ?? true) && (dcs?.has(dc) ?? true) && (retailers?.has(retailer) ?? true),
        );
        return pageOfList(
          wanted.map((assignment) => ({ ...assignment, solved })),
          args,
          context,
        );
      },
    });
    t.nonNull.list.nonNull.field('unserved', {
      type: 'UnservedDemand',
      description: 'The demands that get no DC.',
      resolve: ({ unserved, solved }) => unserved.map((demand) => ({ ...demand, solved })),
    });
    t.nonNull.float('oneOffCost', {
      description: 'Of opening and closing DCs. `costs.change` is this, spread over the horizon.',
    });
    t.string('currency', { description: "The scenario's label for money." });
    t.string('spaceUnit', { description: "The scenario's label for room." });
    t.nonNull.list.nonNull.field('warnings', {
      type: 'Warning',
      description: 'What to check before relying on the plan.',
    });
  },
});

function roomFields<Name extends 'Room' | 'OpenDc'>(
  block: core.ObjectDefinitionBlock<Name>,
  room: string,
): void {
  const t = block as unknown as core.ObjectDefinitionBlock<'Room'>;
  t.float('capacity', { description: `The space in ${room}. Null where there is no limit.` });
  t.nonNull.float('capacityUsed', {
    description: `The space of pipeline stock, one order and safety stock, of all products in ${room}.`,
  });
  t.float('utilization', {
    description: 'capacityUsed / capacity. Null where there is no limit, or no room.',
  });
  t.nonNull.float('capacityValue', {
    description: `What one more unit of space in ${room} would save in a period.`,
  });
}

export const Room = objectType({
  name: 'Room',
  description: 'How full one room of an open DC is.',
  definition(t) {
    t.string('zone', { description: 'Null for the room that all products without one of their own share.' });
    roomFields(t, 'the room');
  },
});

export const OpenDc = objectType({
  name: 'OpenDc',
  description: 'A DC that a plan opens.',
  sourceType: inPlan('OpenDc'),
  definition(t) {
    t.nonNull.field('dc', {
      type: 'Dc',
      description: 'The DC, as it was solved.',
      resolve: ({ dc, solved }, _, context) => loadSolvedRow(context, 'dcs', solved, dc),
    });
    t.nonNull.field('costs', {
      type: 'Costs',
      description: "This DC's share of the plan's costs. Closing DCs and unserved demand are no DC's share.",
    });
    roomFields(t, 'the shared room');
    t.nonNull.list.nonNull.field('rooms', {
      type: 'Room',
      description: 'The shared room, then each zone that has a room of its own.',
    });
    t.float('throughput', {
      description: 'The most space that may leave in a day. Null where there is no limit.',
    });
    t.nonNull.float('throughputUsed', { description: 'The space that leaves in a day.' });
    t.nonNull.list.nonNull.field('policies', {
      type: 'Policy',
      description: 'How it reorders each product that it holds.',
      resolve: ({ policies, solved }) => policies.map((policy) => ({ ...policy, solved })),
    });
  },
});

export const Policy = objectType({
  name: 'Policy',
  description: 'How a DC reorders one product.',
  sourceType: inPlan('Policy'),
  definition(t) {
    t.nonNull.field('product', {
      type: 'Product',
      description: 'The product, as it was solved.',
      resolve: ({ product, solved }, _, context) => loadSolvedRow(context, 'products', solved, product),
    });
    t.nonNull.float('dailyDemand', { description: 'The mean daily demand that the DC serves.' });
    t.nonNull.float('orderQuantity', { description: 'The units in one order.' });
    t.nonNull.float('reorderPoint', { description: 'Order when stock on hand and on order falls to this.' });
    t.nonNull.float('safetyStock', { description: 'The units held against random demand and lead times.' });
    t.nonNull.float('pipelineStock', { description: 'The mean demand during a lead time.' });
    t.float('daysOfSupply', {
      description: 'The days of mean demand that one order and the safety stock cover. Null where that is 0.',
    });
    t.field('plant', {
      type: 'Plant',
      description: 'The plant that supplies it, as it was solved. Null for a product without sources.',
      resolve: ({ plant, solved }, _, context) =>
        plant === null ? null : loadSolvedRow(context, 'plants', solved, plant),
    });
    t.float('shipByDays', {
      description:
        'Days from an order to the last moment at which its goods may leave. Null unless freshness is PRICED and the product has a shelf life.',
    });
    t.nonNull.float('expiredUnits', {
      description: 'The units that expire in a period. 0 unless freshness is PRICED.',
    });
  },
});

function demandFields<Name extends 'Assignment' | 'UnservedDemand'>(
  block: core.ObjectDefinitionBlock<Name>,
): void {
  const t = block as unknown as core.ObjectDefinitionBlock<'UnservedDemand'>;
  t.nonNull.field('product', {
    type: 'Product',
    description: 'The product, as it was solved.',
    resolve: ({ product, solved }, _, context) => loadSolvedRow(context, 'products', solved, product),
  });
  t.nonNull.field('retailer', {
    type: 'Retailer',
    description: 'The retailer, as it was solved.',
    resolve: ({ retailer, solved }, _, context) => loadSolvedRow(context, 'retailers', solved, retailer),
  });
}

export const Assignment = objectType({
  name: 'Assignment',
  description: "One retailer's demand for one product, and the DC that serves it. Figures are for a period.",
  sourceType: inPlan('Assignment'),
  definition(t) {
    demandFields(t);
    t.nonNull.field('dc', {
      type: 'Dc',
      description: 'The DC, as it was solved.',
      resolve: ({ dc, solved }, _, context) => loadSolvedRow(context, 'dcs', solved, dc),
    });
    t.nonNull.float('dailyDemand', { description: 'Mean units a day.' });
    t.float('distance', { description: "In the scenario's unit. Null where an end has no coordinates." });
    t.nonNull.float('ageOnArrivalDays', {
      description: 'Days from the plant to the shelf. Where freshness is PRICED, without the wait in the DC.',
    });
    t.nonNull.float('spoiledUnits', { description: 'The units that spoil on the way.' });
    t.nonNull.float('transportCost', { description: 'The cost of moving the units.' });
    t.nonNull.float('spoilageCost', { description: 'The cost of the spoiled units.' });
    t.nonNull.float('handlingCost', { description: 'The cost of handling the units in the DC.' });
    t.nonNull.float('cost', { description: 'transportCost + spoilageCost + handlingCost.' });
  },
});

export const assignmentConnection = connectionType('Assignment');

export const UnservedDemand = objectType({
  name: 'UnservedDemand',
  description: "One retailer's demand for one product, which no DC serves.",
  sourceType: inPlan('UnservedDemand'),
  definition(t) {
    demandFields(t);
  },
});
