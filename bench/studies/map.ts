/** Networks side by side on a map. The coastlines are Natural Earth's, from the world-atlas package. */
import { createRequire } from 'node:module';
import { geoMercator, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import type { PlanView, Site } from './api.js';
import { drawing, element, INK, text, WIDTH } from './svg.js';

const HEIGHT = 470;
const TOP = 34;
/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

const world: Topology = createRequire(import.meta.url)('world-atlas/land-110m.json');
const LAND = feature(world, world.objects.land);

function positionOf({ longitude, latitude }: Site): [number, number] {
  return [longitude, latitude];
}

export function drawNetworks(title: string, networks: { heading: string; plan: PlanView }[]): string {
  const width = WIDTH / networks.length;
  const dcs = [...new Set(networks.flatMap(({ plan }) => plan.openDcs.map(({ dc }) => dc.code)))];
  const colourOf = ({ code }: Site): string => COLOURS[dcs.indexOf(code) % COLOURS.length];
  const maps = networks.map(({ heading, plan }, index) => {
    const lanes = [
      ...new Map(
        plan.assignments.nodes.map((lane) => [`${lane.dc.code} ${lane.retailer.code}`, lane]),
      ).values(),
    ];
    const projection = geoMercator()
      .fitExtent(
        [
          [40, TOP + 26],
          [width - 40, HEIGHT - 34],
        ],
        { type: 'MultiPoint', coordinates: lanes.map(({ retailer }) => positionOf(retailer)) },
      )
      .clipExtent([
        [8, TOP],
        [width - 8, HEIGHT - 8],
      ]);
    const at = (site: Site): number[] => projection(positionOf(site)) as number[];
    return element(
      'g',
      { transform: `translate(${index * width})` },
      text(8, 22, heading, { 'font-weight': 600 }),
      element('rect', { x: 8, y: TOP, width: width - 16, height: HEIGHT - 8 - TOP, fill: '#e3eef5' }),
      element('path', { d: geoPath(projection).digits(1)(LAND) ?? '', fill: '#f6f5f1', stroke: '#d0d5da' }),
      ...lanes.flatMap(({ dc, retailer }) => {
        const [[x1, y1], [x2, y2]] = [at(dc), at(retailer)];
        return [
          element('line', { x1, y1, x2, y2, stroke: colourOf(dc), 'stroke-width': 1.5 }),
          element('circle', { cx: x2, cy: y2, r: 3.5, fill: colourOf(dc) }),
        ];
      }),
      ...plan.openDcs.flatMap(({ dc }) => {
        const [x, y] = at(dc);
        const halo = { stroke: 'white', 'stroke-width': 3, 'paint-order': 'stroke', 'font-size': 12 };
        return [
          element('rect', { x: x - 6, y: y - 6, width: 12, height: 12, fill: colourOf(dc), stroke: INK }),
          text(x + 12, y + 22, dc.name ?? dc.code, halo),
        ];
      }),
    );
  });
  return drawing(title, HEIGHT, maps);
}
