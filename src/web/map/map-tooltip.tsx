import type { ReactNode } from 'react';
import { codeAndName, figure, nameOf, perPeriod, whole } from '../ui/format.js';
import type { Fact } from '../ui/layout.js';
import { Tooltip } from '../ui/tooltip.js';
import type { Frame } from './draw.js';
import type { Network } from '../api/network.js';
import { onScreen } from './projection.js';
import { DC_STATES, type DcMark, type RetailerMark } from './scene.js';

const MOST_PRODUCTS = 8;

function dcFacts(dc: DcMark, hasPlan: boolean, { currency, spaceUnit, zones }: Network): Fact[] {
  const { fixedCost, capacity } = dc.place;
  const status: Fact = ['Status', DC_STATES[dc.state]];
  if (dc.colour) {
    const served = new Set(dc.flows.map(({ retailer }) => retailer));
    return [status, ['Retailers', whole(served.size)], ['Demand', `${figure(dc.units)} units a day`]];
  }
  if (hasPlan) return [status];
  return [
    status,
    ['Fixed cost', `${figure(fixedCost)} ${perPeriod(currency)}`],
    [
      zones.length > 0 ? 'Shared room' : 'Capacity',
      capacity === null ? 'No limit' : `${figure(capacity)} ${spaceUnit ?? 'units'}`,
    ],
  ];
}

function retailerFacts({ flows, units }: RetailerMark, { dcs, products }: Network): Fact[] {
  const find = (rows: Network['products'], code: string): string =>
    nameOf(rows.find((row) => row.code === code) ?? { code });
  const shown = flows
    .slice(0, MOST_PRODUCTS)
    .map(({ product, units, dc }): Fact => [
      find(products, product),
      `${figure(units)} a day${dc === undefined ? '' : ` from ${find(dcs, dc)}`}`,
    ]);
  return flows.length === 1 ? shown : [['Demand', `${figure(units)} units a day`], ...shown];
}

interface Props {
  frame: Frame;
  network: Network;
  hasPlan: boolean;
  mark: DcMark | RetailerMark;
}

export function MapTooltip({ frame, network, hasPlan, mark }: Props): ReactNode {
  const [x, y] = onScreen(frame.view, mark.point);
  const facts = 'size' in mark ? retailerFacts(mark, network) : dcFacts(mark, hasPlan, network);
  // A DC's button covers a retailer that stands in the same place.
  const covered = frame.scene.retailers.find(
    (other) => other !== mark && !('size' in mark) && String(other.point) === String(mark.point),
  );
  if (covered) facts.push([`Retailer ${nameOf(covered.place)}`, `${figure(covered.units)} units a day`]);
  return <Tooltip x={x} y={y} within={frame} title={codeAndName(mark.place)} facts={facts} />;
}
