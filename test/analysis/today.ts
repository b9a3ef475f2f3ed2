export const lane = (dc, retailer, unitCost, more = {}) => ({
  dc,
  retailer,
  unitCost,
  transitDays: 1,
  ...more,
});

/** Each retailer takes 1,000 units a period. Today costs 3,000 + 5,000 + 4,000, and `new` alone 2,000 + 1,000 + 1,000. */
export const documentWithToday = (overrides = {}) => ({
  settings: { currency: 'EUR', horizonPeriods: 3 },
  products: [{ code: 'milk', daysPerPeriod: 100, leadTimeDays: 2 }],
  dcs: [
    { code: 'old', fixedCost: 3000, closingCost: 1000 },
    { code: 'new', fixedCost: 2000, openingCost: 3000 },
  ],
  retailers: ['x', 'y'].map((code) => ({ code, currentDc: 'old' })),
  demand: ['x', 'y'].map((retailer) => ({ retailer, product: 'milk', mean: 10 })),
  lanes: [lane('old', 'x', 5), lane('old', 'y', 4), lane('new', 'x', 1), lane('new', 'y', 1)],
  ...overrides,
});
