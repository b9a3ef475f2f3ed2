/** The page's map as it first shows, with SVG in place of the canvas, so that it prints sharp. */
import { geoPath } from 'd3-geo';
import type { CSSProperties, ReactNode } from 'react';
import { groupBy } from '../../scenario/tables/group-by.js';
import { type Side, UNSERVED } from '../answer/sides.js';
import type { Town } from '../map/atlas.js';
import { COLOURS, laneLook, radiusOf, RETAILER_OPACITY } from '../map/draw.js';
import { Lettering } from '../map/lettering.js';
import { MapLegend } from '../map/map-legend.js';
import { fitView, onScreen, type Point, projectionAround } from '../map/projection.js';
import { buildScene, type Mapped, pointsOf } from '../map/scene.js';
import type { Size } from '../ui/hooks.js';
import { INK, SLATE } from '../ui/palette.js';

export interface Atlas {
  shapes: GeoJSON.Polygon[];
  towns: Town[];
}

export function StillMap({
  side,
  network,
  atlas,
  size,
}: {
  side: Side;
  network: Mapped;
  atlas: Atlas;
  size: Size;
}): ReactNode {
  const { width, height } = size;
  const scene = buildScene({ ...side, network, product: '' });
  const view = fitView(pointsOf(scene), size);
  const frame = { ...size, scene, view, zoom: 1 };
  const projection = projectionAround(scene.longitude);
  projection
    .scale(projection.scale() * view.k)
    .translate([view.x, view.y])
    .clipExtent([
      [-2, -2],
      [width + 2, height + 2],
    ]);
  const land = atlas.shapes.map((shape) => geoPath(projection).digits(1)(shape) ?? '').join('');
  const at = (point: Point): string[] => onScreen(view, point).map((length) => length.toFixed(1));
  const placed = (point: Point): CSSProperties => ({ translate: `${at(point).join('px ')}px` });
  const look = laneLook(scene);
  return (
    <div className="map">
      <div className="map-surface" style={size}>
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={`Map: ${side.title}`}>
          <path d={land} fill={COLOURS.land} stroke={COLOURS.border} strokeWidth={0.7} />
          {[...groupBy(scene.lanes, ({ dc }) => dc)].map(([dc, lanes]) => (
            <path
              key={dc.place.code}
              d={lanes.map(({ retailer }) => `M${at(dc.point)} ${at(retailer.point)}`).join('')}
              stroke={dc.colour ?? SLATE}
              strokeWidth={look.width}
              opacity={look.opacity}
            />
          ))}
          <g fillOpacity={RETAILER_OPACITY}>
            {scene.retailers.map((retailer) => {
              const [cx, cy] = at(retailer.point);
              const r = radiusOf(retailer, frame).toFixed(1);
              return (
                <circle
                  key={retailer.place.code}
                  {...{ cx, cy, r }}
                  fill={retailer.colour}
                  stroke={retailer.isMarked ? INK : undefined}
                />
              );
            })}
          </g>
        </svg>
        <Lettering frame={frame} towns={atlas.towns} />
        {scene.plants.map(({ place, point }) => (
          <i key={place.code} className="symbol plant" style={placed(point)} />
        ))}
        {scene.dcs.map(({ place, point, state, colour }) => (
          <span
            key={place.code}
            className={`dc ${state}`}
            style={{ ...placed(point), '--colour': colour } as CSSProperties}
          >
            <i className={`symbol ${state}`} />
          </span>
        ))}
      </div>
      <MapLegend scene={scene} network={network} markedAs={UNSERVED} />
    </div>
  );
}
