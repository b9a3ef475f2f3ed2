import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** Loaded on first use and kept: it takes a tenth of a second, and most searches never need it. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader sits one level deeper.
  return (loading ??= import('highs').then((module) =>
    (module.default as unknown as () => Promise<Highs>)(),
  ));
}
