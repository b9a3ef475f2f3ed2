/** Figures that are given but reach nothing, because rows override them everywhere. A sweep of one would be flat. */
import type { Model } from '../../model/model.js';
import type { Finding } from '../../model/plan.js';
import { finding } from '../../model/rules.js';
import { quote } from '../../scenario/messages/problems.js';
import { fieldsOf, TABLES } from '../../scenario/tables/description.js';
import type { SupplyFigures } from '../../scenario/types.js';
import { joinWords, listCodes } from '../../scenario/messages/wording.js';

type Overridden = Finding<'FIGURE_WITHOUT_EFFECT'>;

const INHERITED = fieldsOf('supply')
  .map(([name]) => name)
  .filter((name): name is keyof SupplyFigures => name in TABLES.products.fields);

export function overriddenFigures(model: Model): Overridden[] {
  return model.book.dcs.length > 0
    ? [...supplyDefaults(model), ...maxDistance(model), ...sharedRooms(model)]
    : [];
}

function supplyDefaults(model: Model): Overridden[] {
  const { products, dcs, supply } = model.scenario;
  return products.flatMap((given, product) => {
    const rows = supply.filter((row) => row.product === given.code);
    if (rows.length < dcs.length) return [];
    const idle = INHERITED.filter((name) => given[name] && rows.every((row) => row[name] !== undefined));
    if (idle.length === 0) return [];
    const message = `Every DC has its own ${joinWords(idle)} for ${quote(given.code)} in supply, so the product's has no effect.`;
    return [finding(model, 'FIGURE_WITHOUT_EFFECT', message, [{ product }])];
  });
}

function sharedRooms(model: Model): Overridden[] {
  const { dcs, roomOf } = model.book;
  const idle = [...dcs.keys()].filter(
    (dc) => dcs[dc].capacity && roomOf[dc].length > 0 && !roomOf[dc].includes(0),
  );
  if (idle.length === 0) return [];
  const message = `The capacity of ${listCodes(idle.map((dc) => dcs[dc].code))} has no effect: every product there has a room in zones.`;
  return [
    finding(
      model,
      'FIGURE_WITHOUT_EFFECT',
      message,
      idle.map((dc) => ({ dc })),
    ),
  ];
}

function maxDistance(model: Model): Overridden[] {
  const { book } = model;
  const { dcs, retailers, products, settings } = book;
  if (settings.maxDistance === undefined) return [];
  const isAllListed =
    settings.lanes === 'LISTED' ||
    dcs.every((_, dc) => retailers.every((_, i) => products.every((_, l) => book.lane(dc, i, l).listed)));
  const message =
    'maxDistance has no effect: every lane has a row in lanes, which permits it however long it is.';
  return isAllListed ? [finding(model, 'FIGURE_WITHOUT_EFFECT', message, [])] : [];
}
