/** The rules of sites, zones, sources and today's network. */
import { type DcInForce, dcsInForce } from '../in-force/defaults.js';
import { quote } from '../messages/problems.js';
import { joinKey, rowsOf } from '../tables/rows.js';
import type { Scenario } from '../types.js';
import { listCodes } from '../messages/wording.js';
import { KnownCodes } from './codes.js';
import type { Report } from './report.js';

export function checkNetwork(scenario: Scenario, report: Report): void {
  checkSites(scenario, report);
  checkCurrentDcs(scenario, report);
  checkZones(scenario, report);
  checkSuppliers(scenario, report);
}

function checkSites(scenario: Scenario, report: Report): void {
  const dcs = dcsInForce(scenario);
  const allowOne = (field: string, state: string, isSo: (dc: DcInForce) => boolean): void => {
    const first = new Map<string, string>();
    for (const [index, dc] of dcs.entries()) {
      if (!isSo(dc)) continue;
      const other = first.get(dc.site);
      if (other === undefined) first.set(dc.site, dc.code);
      else {
        report.about('dcs', scenario.dcs[index])(
          [field],
          `DCs ${listCodes([other, dc.code])} are both ${state}, but they share the site ${quote(dc.site)}, where only one DC can be open.`,
        );
      }
    }
  };
  allowOne('existing', 'existing, or named as a currentDc', (dc) => dc.existing);
  allowOne('status', 'OPEN', (dc) => dc.status === 'OPEN');
}

function checkCurrentDcs(scenario: Scenario, report: Report): void {
  const notExisting = new Set<unknown>(
    scenario.dcs.filter((dc) => dc.existing === false).map((dc) => dc.code),
  );
  for (const table of ['retailers', 'demand'] as const) {
    for (const row of rowsOf(scenario, table).filter(({ currentDc }) => notExisting.has(currentDc))) {
      report.about(table, row)(
        ['currentDc'],
        `currentDc is ${quote(row.currentDc)}, but that DC is marked as not existing.`,
      );
    }
  }
}

function checkZones(scenario: Scenario, report: Report): void {
  const codes = KnownCodes.of(scenario);
  for (const row of scenario.zones ?? []) {
    const fault = codes.faultOf('zones', row.zone);
    if (fault) report.about('zones', row)(['zone'], fault);
  }
}

function checkSuppliers({ sources = [], supply }: Scenario, report: Report): void {
  const known = new Set(sources.map(({ plant, product }) => joinKey(plant, product)));
  for (const row of supply) {
    if (row.plant === undefined || known.has(joinKey(row.plant, row.product))) continue;
    const plants = sources.filter(({ product }) => product === row.product).map(({ plant }) => plant);
    report.about('supply', row)(
      ['plant'],
      `Plant ${quote(row.plant)} is not a source of ${quote(row.product)}. ` +
        (plants.length > 0 ? `Its sources are ${listCodes(plants)}.` : 'Add a row to sources.'),
    );
  }
}
