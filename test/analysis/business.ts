/** Gives a document a seeded mix of space, zones, throughput, sites, plants, one-off costs and prices for leaving. */
export function addBusiness(document, random) {
  const { products, dcs, demand, settings } = document;
  const oneIn = (n) => random.whole(1, n) === 1;
  for (const product of products) {
    if (oneIn(2)) product.unitSpace = random.between(0.3, 1.5);
    if (oneIn(2)) product.zone = oneIn(3) ? 'frozen' : 'chilled';
    if (oneIn(3)) product.unservedCost = random.between(0, 3);
  }
  const flow = demand.reduce((total, { mean }) => total + mean, 0);
  const zones = [...new Set(products.flatMap(({ zone }) => zone ?? []))];
  document.zones = dcs.flatMap(({ code: dc, capacity = 3 * flow }) =>
    zones
      .filter(() => !oneIn(3))
      .map((zone) => ({ dc, zone, capacity: oneIn(8) ? 0 : random.between(0.3, 1.2) * capacity })),
  );
  for (const dc of dcs) {
    if (oneIn(3)) dc.throughput = random.between(0.1, 0.9) * flow;
    if (oneIn(2)) dc.handlingCost = random.between(0, 0.1);
    if (oneIn(2))
      Object.assign(dc, { openingCost: random.between(0, 9000), closingCost: random.between(0, 9000) });
    dc.existing = oneIn(2);
  }
  if (oneIn(2) && dcs[1].status !== 'OPEN')
    Object.assign(dcs[1], { site: dcs[0].code, existing: !dcs[0].existing });
  if (oneIn(2)) Object.assign(settings, { horizonPeriods: 3, truckCapacity: 900, truckCostPerDistance: 1 });
  if (oneIn(3)) {
    document.plants = [{ code: 'F', latitude: dcs[0].latitude, longitude: dcs[0].longitude + 1 }];
    document.sources = [{ plant: 'F', product: products[0].code }];
  }
  return document;
}
