import type { Flow, Network, Place, Position } from '../api/network.js';

export function isLocated<Given extends Place>(place: Given): place is Given & Position {
  return place.latitude !== null && place.longitude !== null;
}

export function canBeMapped({ dcs, retailers }: Pick<Network, 'dcs' | 'retailers'>): boolean {
  return dcs.some(isLocated) && retailers.some(isLocated);
}

export function unitsOf(flows: Flow[]): number {
  return flows.reduce((sum, { units }) => sum + units, 0);
}
