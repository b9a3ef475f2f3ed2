/** Land, lanes and retailers go on a canvas, which stays smooth with thousands of them. DCs are buttons above it. */
import type { Size } from '../ui/hooks.js';
import { INK, SLATE } from '../ui/palette.js';
import { type Box, onScreen, type Point, type View } from './projection.js';
import type { RetailerMark, Scene } from './scene.js';

/** A country or an island on the plane. Its box lets the map skip it while it is out of sight. */
export interface Landmass {
  path: Path2D;
  box: Box;
}

export interface Frame extends Size {
  scene: Scene;
  view: View;
  /** How far the planner has zoomed in, from 1. */
  zoom: number;
  /** The code of a DC whose lanes stand out. */
  spotlight?: string;
}

export const COLOURS = { sea: '#e3ecf1', land: '#f8f8f4', border: '#c9d3d8' };
const SMALLEST_RADIUS = 1.75;
const FADED = 0.12;
export const RETAILER_OPACITY = 0.62;

/** Circles shrink as they grow in number, and grow a little with the zoom. */
export function radiusOf({ size }: RetailerMark, { scene, width, height, zoom }: Frame): number {
  const room = Math.sqrt((width * height) / scene.retailers.length);
  return Math.max(SMALLEST_RADIUS, size * Math.min(12, 0.22 * room * Math.sqrt(zoom)));
}

export function retailerAt(frame: Frame, [x, y]: Point): RetailerMark | undefined {
  let [found, least]: [RetailerMark | undefined, number] = [undefined, Infinity];
  for (const retailer of frame.scene.retailers) {
    const [left, top] = onScreen(frame.view, retailer.point);
    const away = Math.hypot(left - x, top - y);
    if (away < least && away < radiusOf(retailer, frame) + 5) [found, least] = [retailer, away];
  }
  return found;
}

function prepare(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export function drawLand(canvas: HTMLCanvasElement, land: Landmass[], view: View, size: Size): void {
  const context = prepare(canvas, size);
  context.fillStyle = COLOURS.sea;
  context.fillRect(0, 0, size.width, size.height);
  context.transform(view.k, 0, 0, view.k, view.x, view.y);
  context.fillStyle = COLOURS.land;
  context.strokeStyle = COLOURS.border;
  // A line of at most one device pixel is several times as quick to draw.
  context.lineWidth = 0.99 / (view.k * devicePixelRatio);
  for (const { path, box } of land) {
    const [[left, top], [right, bottom]] = box.map((corner) => onScreen(view, corner));
    if (right < 0 || bottom < 0 || left > size.width || top > size.height) continue;
    context.fill(path);
    context.stroke(path);
  }
}

/** Many lanes are thin and pale, so that the DCs and the names stand out among them. */
export function laneLook({ lanes }: Scene): { width: number; opacity: number } {
  return lanes.length > 400
    ? { width: 0.5, opacity: lanes.length > 1500 ? 0.16 : 0.3 }
    : { width: 1.25, opacity: 0.55 };
}

function drawLanes(context: CanvasRenderingContext2D, { scene, view, spotlight }: Frame): void {
  const { width, opacity } = laneLook(scene);
  context.lineWidth = width < 1 ? 0.99 / devicePixelRatio : width;
  for (const { dc, retailer } of scene.lanes) {
    context.globalAlpha = spotlight === undefined ? opacity : dc.place.code === spotlight ? 1 : FADED;
    context.strokeStyle = dc.colour ?? SLATE;
    context.beginPath();
    context.moveTo(...onScreen(view, dc.point));
    context.lineTo(...onScreen(view, retailer.point));
    context.stroke();
  }
}

function drawRetailers(context: CanvasRenderingContext2D, frame: Frame): void {
  const { scene, view, spotlight, width, height } = frame;
  const circle = (x: number, y: number, radius: number): void => {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
  };
  for (const retailer of scene.retailers) {
    const [x, y] = onScreen(view, retailer.point);
    const radius = radiusOf(retailer, frame);
    if (x < -radius || y < -radius || x > width + radius || y > height + radius) continue;
    const isLit = spotlight === undefined || retailer.flows.some(({ dc }) => dc === spotlight);
    context.globalAlpha = isLit ? RETAILER_OPACITY : FADED;
    context.fillStyle = retailer.colour;
    circle(x, y, radius);
    context.fill();
    if (!retailer.isMarked) continue;
    Object.assign(context, { globalAlpha: 1, strokeStyle: INK, lineWidth: 1.5 });
    // It must clear the marker of a DC in the same place.
    circle(x, y, radius + (scene.retailers.length > 100 ? 3 : 5));
    context.stroke();
  }
}

export function drawNetwork(canvas: HTMLCanvasElement, frame: Frame): void {
  const context = prepare(canvas, frame);
  drawLanes(context, frame);
  drawRetailers(context, frame);
}
