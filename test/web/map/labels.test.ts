import { expect, test } from 'vitest';
import { placeLabels } from '../../../src/web/map/labels.js';
import { fitView, onScreen, scaleBar } from '../../../src/web/map/projection.js';
import { buildScene, pointsOf } from '../../../src/web/map/scene.js';

const size = { width: 600, height: 400 };

function frameOf(positions) {
  const dcs = positions.map(([longitude, latitude], index) => ({
    code: `Depot ${index}`,
    longitude,
    latitude,
  }));
  const network = { dcs, retailers: [], plants: [], demand: [], distanceUnit: 'km' };
  const scene = buildScene({ network, product: '', colours: new Map(dcs.map(({ code }) => [code, 'red'])) });
  return { ...size, scene, view: fitView(pointsOf(scene), size), zoom: 1 };
}

test('names of near neighbours take different sides, stay in the frame, and come before towns', () => {
  const frame = frameOf([
    [0, 50],
    [5, 52],
    [5.4, 52],
    [10, 50],
  ]);
  const towns = [
    { name: 'Covered', point: frame.scene.dcs[1].point },
    { name: 'Clear', point: [0, frame.scene.dcs[0].point[1]] },
  ];
  expect(placeLabels(frame, towns).map(({ text, anchor }) => [text, anchor])).toEqual([
    ['Depot 0', 'start'],
    ['Depot 1', 'end'],
    ['Depot 2', 'start'],
    ['Depot 3', 'end'],
    ['Clear', 'start'],
  ]);
});

test('the scale holds far from the equator', () => {
  // At 60° north, a degree of longitude is 55.6 km.
  const { scene, view } = frameOf([
    [10, 60],
    [11, 60],
  ]);
  const [west, east] = scene.dcs.map(({ point }) => onScreen(view, point)[0]);
  const { distance, pixels } = scaleBar(view, size, 'km', 110);
  expect(distance).toBe(10);
  expect((distance / pixels) * (east - west)).toBeCloseTo(55.6, 1);
});
