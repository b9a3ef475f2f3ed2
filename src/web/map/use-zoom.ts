import { select } from 'd3-selection';
import { zoom, zoomIdentity } from 'd3-zoom';
import { type RefObject, useEffect, useState } from 'react';
import type { View } from './projection.js';

export interface Zoom {
  view: View;
  scaleBy(factor: number): void;
  /** In pixels. */
  shiftBy(x: number, y: number): void;
  reset(): void;
}

/** Wheel, drag and pinch on an element. Zoomed right out, the wheel scrolls the page as usual. */
export function useZoom(element: RefObject<HTMLDivElement | null>): Zoom {
  const [view, setView] = useState<View>(zoomIdentity);
  const [behaviour] = useState(() => zoom<HTMLDivElement, unknown>().scaleExtent([1, 400]).clickDistance(4));
  useEffect(() => {
    const target = select(element.current!);
    target.call(behaviour.on('zoom', ({ transform }) => setView(transform))).on('dblclick.zoom', null);
    return () => void target.on('.zoom', null);
  }, [behaviour, element]);
  return {
    view,
    scaleBy: (factor) => behaviour.scaleBy(select(element.current!), factor),
    shiftBy: (x, y) => behaviour.translateBy(select(element.current!), x / view.k, y / view.k),
    reset: () => behaviour.transform(select(element.current!), zoomIdentity),
  };
}
