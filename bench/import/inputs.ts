import { checkScenario } from '../../src/scenario/check.js';
import type { Scenario } from '../../src/scenario/types.js';

const PRODUCTS = 50;
const DCS = 5;

/** A scenario with this many rows of demand. */
export function largeScenario(rows: number): Scenario {
  const place = (code: string, at: number): object => ({
    code,
    latitude: 45 + ((at * 37) % 1000) / 100,
    longitude: 5 + ((at * 61) % 1000) / 100,
  });
  const products = Array.from({ length: PRODUCTS }, (_, at) => ({ code: `P${at}`, holdingCost: 9 }));
  const retailers = Array.from({ length: rows / PRODUCTS }, (_, at) => String(at).padStart(6, '0'));
  return checkScenario({
    name: `${rows} rows`,
    products,
    dcs: Array.from({ length: DCS }, (_, at) => place(`D${at}`, at)),
    retailers: retailers.map(place),
    demand: retailers.flatMap((retailer, i) =>
      products.map(({ code: product }, l) => {
        const hundredths = 1000 + (((i * PRODUCTS + l) * 7919) % 200_000);
        return { retailer, product, mean: hundredths / 100, stdDev: Math.round(hundredths / 4) / 100 };
      }),
    ),
  });
}

/** The scenario's demand with every mean changed, as a German ERP system writes it. */
export function erpDemand({ demand }: Scenario): Buffer {
  const { format } = new Intl.NumberFormat('de-DE', { minimumFractionDigits: 2 });
  const lines = demand.map(({ retailer, product, mean, stdDev = 0 }) =>
    [retailer, product, format(mean + 1), format(stdDev)].join(';'),
  );
  return Buffer.from(['Store;SKU;Mean;Std Dev', ...lines].join('\r\n'));
}
