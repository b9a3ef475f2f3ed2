/**
 * Changes to lanes, listed or implied. A row permits its lane, so none is written for a lane that does not exist,
 * unless the change sets a status and names both ends. One row serves all products wherever it can.
 */
import { LANE_BLOCKS, LaneBook } from '../in-force/lanes.js';
import type { ScenarioPatch } from '../edits/merge.js';
import { InputError } from '../messages/problems.js';
import { type Cell, rowKey } from '../tables/rows.js';
import type { Lane, Scenario } from '../types.js';
import { formatFigure } from '../messages/wording.js';
import type { Edit } from './edit.js';

type LaneField = Exclude<keyof Lane, 'dc' | 'retailer' | 'product'>;

const MOST_NEW_ROWS = 1_000_000;
const DOES_NOT_EXIST = LANE_BLOCKS.NOT_LISTED | LANE_BLOCKS.TOO_FAR;

export function changeLanes(scenario: Scenario, edit: Edit): ScenarioPatch {
  const book = new LaneBook(scenario);
  const field = edit.field as LaneField;
  const rows = new Map(scenario.lanes.map((row) => [rowKey('lanes', row), row]));
  const [products, dcs, retailers] = (['products', 'dcs', 'retailers'] as const).map((table) =>
    [...scenario[table].keys()].filter((index) => edit.matches(table, scenario[table][index].code)),
  );
  const makesLanes = field === 'status' && !edit.isReset && edit.names('dcs') && edit.names('retailers');

  let added = 0;
  const write = (key: Lane, value: Cell | undefined): void => {
    const old = rows.get(rowKey('lanes', key));
    if (!old && value !== undefined) added++;
    edit.write(old ?? key, value);
  };
  for (const dc of dcs) {
    for (const retailer of retailers) {
      const pair = { dc: scenario.dcs[dc].code, retailer: scenario.retailers[retailer].code };
      const results = products.flatMap((product) => {
        const lane = book.lane(dc, retailer, product);
        if (lane.blockedBy & DOES_NOT_EXIST && !makesLanes) return [];
        const key = { dc: pair.dc, retailer: pair.retailer, product: scenario.products[product].code };
        const isOwn = lane.listed && rows.get(rowKey('lanes', key))?.[field] !== undefined;
        return [{ key, isOwn, value: edit.valueFor(key, lane[field]) }];
      });
      const inheriting = results.filter(({ isOwn }) => !isOwn);
      const shared = inheriting[0]?.value;
      const isShared =
        !edit.names('products') &&
        results.length === products.length &&
        (inheriting.length > 0 || edit.isReset) &&
        inheriting.every(({ value }) => value === shared);
      if (isShared) write(pair, shared);
      for (const { key, isOwn, value } of results) if (isOwn || !isShared) write(key, value);
    }
    if (added > MOST_NEW_ROWS) throw tooManyRows();
  }
  return { lanes: edit.rows };
}

function tooManyRows(): InputError {
  const message =
    `This change would add more than ${formatFigure(MOST_NEW_ROWS)} rows of lanes. ` +
    'Filter it, or change costPerUnitDistance, distancePerDay or maxDistance instead.';
  return new InputError([{ code: 'LIMIT_EXCEEDED', path: ['parameter'], message }]);
}
