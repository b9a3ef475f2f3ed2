import { dcsInForce } from '../../scenario/in-force/defaults.js';
import type { Place as GivenPlace, Scenario } from '../../scenario/types.js';
import type { Named } from '../answer/terms.js';
import type { Place } from '../api/network.js';
import type { Mapped } from '../map/scene.js';

function placeOf({ code, name, latitude, longitude }: GivenPlace): Place {
  return { code, name: name ?? null, latitude: latitude ?? null, longitude: longitude ?? null };
}

/** What the page reads from the API, from the document. A plan's maps need no demand beside its own flows. */
export function networkOf(scenario: Scenario): Mapped & Named {
  const { settings, retailers, products, plants = [] } = scenario;
  return {
    dcs: dcsInForce(scenario).map((dc) => ({ ...dc, ...placeOf(dc), capacity: dc.capacity ?? null })),
    retailers: retailers.map(placeOf),
    plants: plants.map(placeOf),
    products,
    demand: [],
    currency: settings.currency ?? null,
    distanceUnit: settings.distanceUnit === 'MI' ? 'mi' : 'km',
  };
}
