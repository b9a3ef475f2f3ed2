import type { ReactNode } from 'react';
import { countOf } from '../../scenario/messages/wording.js';
import { DC_STATES, type Mapped, type Scene } from './scene.js';

interface Props {
  scene: Scene;
  network: Mapped;
  markedAs?: string;
}

/** It explains the symbols that the map has, and no others. */
export function MapLegend({ scene: { dcs, retailers, plants }, network, markedAs }: Props): ReactNode {
  const entries: [symbol: string, meaning: string | undefined, isShown: boolean][] = [
    ...Object.entries(DC_STATES).map(([state, meaning]): (typeof entries)[number] => [
      state,
      meaning,
      dcs.some((dc) => dc.state === state),
    ]),
    [
      'retailer',
      retailers.some(({ units }) => units > 0) ? 'Retailer, sized by demand' : 'Retailer',
      retailers.length > 0,
    ],
    ['plant', 'Plant', plants.length > 0],
    ['ring', markedAs, retailers.some(({ isMarked }) => isMarked)],
    ['frame', 'DC concerned', dcs.some(({ isMarked }) => isMarked)],
  ];
  const unlocated = network.dcs.length + network.retailers.length - dcs.length - retailers.length;
  return (
    <ul className="legend">
      {entries.map(
        ([symbol, meaning, isShown]) =>
          isShown && (
            <li key={symbol}>
              <i className={`symbol ${symbol}`} /> {meaning}
            </li>
          ),
      )}
      {unlocated > 0 && <li>Not shown: {countOf(unlocated, 'place')} without coordinates</li>}
    </ul>
  );
}
