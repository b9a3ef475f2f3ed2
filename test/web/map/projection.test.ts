import { expect, test } from 'vitest';
import {
  fitView,
  middleLongitude,
  onScreen,
  project,
  projectionAround,
} from '../../../src/web/map/projection.js';

function placed(...coordinates) {
  const positions = coordinates.map(([latitude, longitude]) => ({ latitude, longitude }));
  const points = positions.map((position) => project(projectionAround(middleLongitude(positions)), position));
  return points.map((point) => onScreen(fitView(points, { width: 800, height: 400 }), point).map(Math.round));
}

test('a network across the date line stays in one piece, with the west on the left', () => {
  expect(placed([0, 170], [0, 180], [0, -170])).toEqual([
    [44, 200],
    [400, 200],
    [756, 200],
  ]);
});

test('a lone place is in the middle, and the poles are in sight', () => {
  expect(placed([52, 13])).toEqual([[400, 200]]);
  expect(placed([90, 0], [-90, 0])).toEqual([
    [400, 44],
    [400, 356],
  ]);
});
