import { Maximize, Minus, Plus } from 'lucide-react';
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { countOf } from '../../scenario/messages/wording.js';
import { IconButton } from '../ui/button.js';
import { nameOf } from '../ui/format.js';
import { useSize } from '../ui/hooks.js';
import { Select } from '../ui/inputs.js';
import { DcMarkers } from './dc-markers.js';
import { drawLand, drawNetwork, retailerAt } from './draw.js';
import { Lettering } from './lettering.js';
import { MapLegend } from './map-legend.js';
import { MapTooltip } from './map-tooltip.js';
import type { Dc, Network } from '../api/network.js';
import { compose, fitView, onScreen, type Point } from './projection.js';
import { buildScene, type MapContent, pointsOf } from './scene.js';
import { useLand, useTowns } from './use-atlas.js';
import { useZoom } from './use-zoom.js';

interface Props extends MapContent {
  network: Network;
  /** What the rings around the marked retailers mean. */
  markedAs?: string;
  onChooseDc?(dc: Dc): void;
}

const ZOOM_STEP = 1.6;
const PANS: Record<string, Point> = {
  ArrowLeft: [80, 0],
  ArrowRight: [-80, 0],
  ArrowUp: [0, 80],
  ArrowDown: [0, -80],
};
const ZOOMS: Record<string, number> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

export function NetworkMap({
  network,
  flows,
  colours,
  closing,
  opening,
  suggested,
  product,
  marked,
  markedAs,
  onChooseDc,
}: Props): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const landCanvas = useRef<HTMLCanvasElement>(null);
  const networkCanvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(surface);
  const zoom = useZoom(surface);
  const [pointedDc, setPointedDc] = useState<string>();
  const [pointedRetailer, setPointedRetailer] = useState<string>();

  const scene = useMemo(
    () => buildScene({ network, flows, colours, closing, opening, suggested, product, marked }),
    [network, flows, colours, closing, opening, suggested, product, marked],
  );
  const land = useLand(scene.longitude);
  const towns = useTowns(scene.longitude);
  const fit = useMemo(() => fitView(pointsOf(scene), size), [scene, size]);
  const view = useMemo(() => compose(zoom.view, fit), [zoom.view, fit]);
  const spotlight = pointedDc !== undefined && colours?.has(pointedDc) ? pointedDc : undefined;
  const frame = useMemo(
    () => ({ ...size, scene, view, zoom: zoom.view.k, spotlight }),
    [size, scene, view, zoom.view.k, spotlight],
  );
  useLayoutEffect(() => land && drawLand(landCanvas.current!, land, view, size), [land, view, size]);
  useLayoutEffect(() => drawNetwork(networkCanvas.current!, frame), [frame]);

  const onPointer = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    setPointedRetailer(retailerAt(frame, [clientX - left, clientY - top])?.place.code);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in PANS) zoom.shiftBy(...PANS[event.key]);
    else if (event.key in ZOOMS) zoom.scaleBy(ZOOMS[event.key]);
    else return;
    event.preventDefault();
  };
  const bringIntoView = ([x, y]: Point): void => {
    if (x < 0 || y < 0 || x > size.width || y > size.height)
      zoom.shiftBy(size.width / 2 - x, size.height / 2 - y);
  };

  const hasPlan = colours !== undefined;
  const pointed =
    scene.dcs.find(({ place }) => place.code === pointedDc) ??
    scene.retailers.find(({ place }) => place.code === pointedRetailer);
  const summary = [
    countOf(scene.dcs.length, 'DC'),
    countOf(scene.retailers.length, 'retailer'),
    countOf(scene.lanes.length, 'lane'),
  ];

  return (
    <div className="map">
      <div
        ref={surface}
        className="map-surface"
        role="application"
        aria-label={`Map of ${summary.join(', ')}. Arrow keys pan, plus and minus zoom.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerMove={onPointer}
        onPointerDown={onPointer}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setPointedRetailer(undefined)}
      >
        <canvas ref={landCanvas} />
        <canvas ref={networkCanvas} />
        {size.width > 0 && <Lettering frame={frame} towns={towns} />}
        {scene.plants.map(({ place, point }) => (
          <i
            key={place.code}
            className="symbol plant"
            role="img"
            title={`Plant: ${nameOf(place)}`}
            style={{
              translate: onScreen(view, point)
                .map((length) => `${length}px`)
                .join(' '),
            }}
          />
        ))}
        {size.width > 0 && (
          <DcMarkers
            frame={frame}
            onPoint={(dc) => setPointedDc(dc?.place.code)}
            onReach={bringIntoView}
            onChoose={onChooseDc}
          />
        )}
        {pointed && <MapTooltip frame={frame} network={network} hasPlan={hasPlan} mark={pointed} />}
      </div>
      <div className="map-zoom control">
        <IconButton label="Zoom in" icon={Plus} onClick={() => zoom.scaleBy(ZOOM_STEP)} />
        <IconButton label="Zoom out" icon={Minus} onClick={() => zoom.scaleBy(1 / ZOOM_STEP)} />
        <IconButton label="Show the whole network" icon={Maximize} onClick={zoom.reset} />
      </div>
      <MapLegend scene={scene} network={network} markedAs={markedAs} />
    </div>
  );
}

interface FilterProps {
  products: Network['products'];
  value: string;
  onChange(product: string): void;
}

export function ProductFilter({ products, value, onChange }: FilterProps): ReactNode {
  if (products.length < 2) return null;
  const options = products.map((product) => [product.code, nameOf(product)] as const);
  return (
    <Select
      aria-label="Product"
      value={value}
      onChange={onChange}
      options={[['', 'All products'], ...options]}
    />
  );
}
