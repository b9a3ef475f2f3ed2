import { type ReactNode, useMemo } from 'react';
import type { PlacesPreview } from '../../files/preview.js';
import type { Network, Place } from '../api/network.js';
import { NetworkMap } from '../map/network-map.js';
import { canBeMapped } from '../map/places.js';
import { Card } from '../ui/layout.js';

const ALL_PRODUCTS = { code: 'all', name: 'Demand' };

function placeOf({ code, name, latitude, longitude }: PlacesPreview['retailers'][number]): Place {
  return { code, name: name ?? null, latitude: latitude ?? null, longitude: longitude ?? null };
}

function networkOf({ settings, dcs, retailers, plants = [], units }: PlacesPreview): Network {
  return {
    dcs: dcs.map((dc) => ({
      ...placeOf(dc),
      status: dc.status ?? 'CANDIDATE',
      fixedCost: dc.fixedCost ?? 0,
      capacity: dc.capacity ?? null,
    })),
    retailers: retailers.map(placeOf),
    plants: plants.map(placeOf),
    products: [ALL_PRODUCTS],
    zones: [],
    demand: retailers.map(({ code }, at) => ({
      retailer: code,
      product: ALL_PRODUCTS.code,
      units: units[at],
    })),
    distanceUnit: settings.distanceUnit === 'MI' ? 'mi' : 'km',
    currency: settings.currency ?? null,
    spaceUnit: settings.spaceUnit ?? null,
  };
}

export function PlacesMap({ places }: { places: PlacesPreview }): ReactNode {
  const network = useMemo(() => networkOf(places), [places]);
  if (!canBeMapped(network)) return null;
  return (
    <Card isFlush title="Places" note="Check that each is where you expect it.">
      <NetworkMap network={network} product="" />
    </Card>
  );
}
