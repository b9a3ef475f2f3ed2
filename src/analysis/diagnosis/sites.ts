/** At most one DC opens on a site. Where a plan needs more, the remedy gives the others sites of their own. */
import type { Model } from '../../model/model.js';
import { type Change, setting } from '../../scenario/changes/types.js';
import { quote } from '../../scenario/messages/problems.js';
import { listCodes } from '../../scenario/messages/wording.js';
import { type Customer, demandsOf, listRetailers } from './customers.js';
import { type Reason, reason } from './reason.js';

/** For each site where a DC may open, those that may. */
export function openableSites({ book: { sites, dcs } }: Model): number[][] {
  return sites
    .map((site) => {
      const open = site.filter((dc) => dcs[dc].status === 'OPEN');
      return open.length > 0 ? open : site.filter((dc) => dcs[dc].status !== 'CLOSED');
    })
    .filter((site) => site.length > 0);
}

/** The groups of two or more among these DCs that share a site. */
export function rivalsAmong({ book }: Model, isAmong: (dc: number) => boolean): number[][] {
  return book.sites.map((site) => site.filter(isAmong)).filter((rivals) => rivals.length > 1);
}

/** Moves all but the first of the rivals. */
export function separate({ book: { dcs } }: Model, rivals: number[]): Change[] {
  const taken = new Set(dcs.map(({ site }) => site));
  return rivals.slice(1).map((dc) => {
    const { code } = dcs[dc];
    let site = code;
    for (let n = dc + 1; taken.has(site); n += dcs.length) site = `site ${n}`;
    return setting({ table: 'dcs', field: 'site', dcs: [code] }, site);
  });
}

/** As in: DCs "S" and "L" share the site "Leeds", where only one may open. */
export function describeRivals({ book: { dcs } }: Model, rivals: number[]): string {
  return `DCs ${listCodes(rivals.map((dc) => dcs[dc].code))} share the site ${quote(dcs[rivals[0]].site)}, where only one may open.`;
}

/** Rivals that must each open. */
export function siteReasons(model: Model, captives: Map<number, Customer[]>): Reason[] {
  const { dcs } = model.book;
  return rivalsAmong(model, (dc) => dcs[dc].status === 'OPEN' || captives.has(dc)).map((rivals) => {
    const causes = rivals.map((dc) =>
      dcs[dc].status === 'OPEN'
        ? `The status of ${quote(dcs[dc].code)} is OPEN.`
        : `FORCED lanes or other rules leave only ${quote(dcs[dc].code)} for ${listRetailers(model, captives.get(dc) ?? [])}.`,
    );
    const message = [describeRivals(model, rivals), ...causes].join(' ');
    const rows = rivals.flatMap((dc) => [{ dc }, ...demandsOf(captives.get(dc) ?? [])]);
    return reason(model, 'SITE_CONFLICT', message, rows, separate(model, rivals));
  });
}
