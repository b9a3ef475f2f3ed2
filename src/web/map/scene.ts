/** What a map shows, worked out once for each plan and filter, and then drawn at every zoom. */
import { joinKey } from '../../scenario/tables/rows.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { SLATE, VERMILION } from '../ui/palette.js';
import type { Dc, Flow, Network, Place } from '../api/network.js';
import { isLocated, unitsOf } from './places.js';
import { middleLongitude, type Point, project, projectionAround } from './projection.js';

export type Mapped = Pick<Network, 'dcs' | 'retailers' | 'plants' | 'demand' | 'distanceUnit'>;

export interface MapContent {
  network: Mapped;
  /** A plan's assignments. Without them, the scenario's demand is shown. */
  flows?: Flow[];
  /** Of the plan's open DCs, and only of those. */
  colours?: Map<string, string>;
  /** The DCs of today that the plan closes. */
  closing?: string[];
  /** Those that it opens anew. */
  opening?: string[];
  /** Candidates that the plan did not know of. */
  suggested?: string[];
  /** Only this product is shown. Empty for all. */
  product: string;
  /** Places to ring, such as those that make a scenario infeasible. */
  marked?: { dcs: string[]; retailers: string[] };
}

export type DcState =
  'open' | 'opening' | 'closing' | 'unused' | 'candidate' | 'forced-open' | 'forced-closed';

export const DC_STATES: Record<DcState, string> = {
  open: 'Open DC',
  opening: 'Opens',
  closing: 'Closes',
  unused: 'Not opened',
  candidate: 'Candidate DC',
  'forced-open': 'Forced open',
  'forced-closed': 'Forced closed',
};

const BY_STATUS = { CANDIDATE: 'candidate', OPEN: 'forced-open', CLOSED: 'forced-closed' } as const;

function stateOf({ code, status }: Dc, { colours, opening, closing, suggested }: MapContent): DcState {
  if (!colours || suggested?.includes(code)) return BY_STATUS[status];
  if (colours.has(code)) return opening?.includes(code) ? 'opening' : 'open';
  return closing?.includes(code) ? 'closing' : 'unused';
}

interface Mark<Of> {
  place: Of;
  point: Point;
  flows: Flow[];
  units: number;
  isMarked: boolean;
}

export type DcMark = Mark<Dc> & { colour?: string; state: DcState };
export type RetailerMark = Mark<Place> & { colour: string; /** From 0 to 1, by area. */ size: number };

export interface LaneMark {
  dc: DcMark;
  retailer: RetailerMark;
}

export interface Scene {
  longitude: number;
  distanceUnit: string;
  dcs: DcMark[];
  /** The largest first, so that none hides a smaller one. */
  retailers: RetailerMark[];
  lanes: LaneMark[];
  plants: { place: Place; point: Point }[];
}

function mainDcOf(flows: Flow[]): string | undefined {
  return [...groupBy(flows, ({ dc }) => dc)].sort(([, a], [, b]) => unitsOf(b) - unitsOf(a))[0]?.[0];
}

export function middleOf({ dcs, retailers }: Mapped): number {
  return middleLongitude([...dcs, ...retailers].filter(isLocated));
}

export function buildScene(content: MapContent): Scene {
  const { network, flows: planned, colours, product, marked } = content;
  const flows = (planned ?? network.demand).filter((flow) => !product || flow.product === product);
  const longitude = middleOf(network);
  const projection = projectionAround(longitude);

  function marksOf<Of extends Place>(places: Of[], end: 'dc' | 'retailer', ringed?: string[]): Mark<Of>[] {
    const byPlace = groupBy(flows, (flow) => flow[end]);
    const rings = new Set(ringed);
    return places.filter(isLocated).map((place) => {
      const own = byPlace.get(place.code) ?? [];
      return {
        place,
        point: project(projection, place),
        flows: own,
        units: unitsOf(own),
        isMarked: rings.has(place.code),
      };
    });
  }

  const dcs = marksOf(network.dcs, 'dc', marked?.dcs).map((mark) => ({
    ...mark,
    colour: colours?.get(mark.place.code),
    state: stateOf(mark.place, content),
  }));
  const retailers = marksOf(network.retailers, 'retailer', marked?.retailers)
    .sort((a, b) => b.units - a.units)
    .map((mark, _, [largest]) => ({
      ...mark,
      size: Math.sqrt(mark.units / (largest.units || 1)),
      colour: colours?.get(mainDcOf(mark.flows) ?? '') ?? (mark.isMarked ? VERMILION : SLATE),
    }));

  const dcByCode = new Map<string | undefined, DcMark>(dcs.map((mark) => [mark.place.code, mark]));
  const lanes = new Map<string, LaneMark>();
  for (const retailer of retailers) {
    for (const flow of retailer.flows) {
      const dc = dcByCode.get(flow.dc);
      if (dc) lanes.set(joinKey(flow.dc, flow.retailer), { dc, retailer });
    }
  }
  const plants = network.plants
    .filter(isLocated)
    .map((place) => ({ place, point: project(projection, place) }));
  return {
    longitude,
    distanceUnit: network.distanceUnit,
    dcs,
    retailers,
    lanes: [...lanes.values()],
    plants,
  };
}

export function pointsOf({ dcs, retailers, plants }: Scene): Point[] {
  return [...dcs, ...retailers, ...plants].map(({ point }) => point);
}
