import DataLoader from 'dataloader';
import type { Db } from '../../src/store/db/database.js';

/**
 * Turns a function that loads many things into one that loads one, for resolvers: all that a request asks for
 * at the same moment becomes one query. Nothing is remembered, so a subscription never sees stale rows.
 */
export function batched<Key, Value>(
  loadMany: (db: Db, keys: Key[]) => Promise<Value[]>,
): (scope: { db: Db }, key: Key) => Promise<Value> {
  const loaders = new WeakMap<object, DataLoader<Key, Value>>();

  async function loadDistinct(db: Db, keys: readonly Key[]): Promise<Value[]> {
    const names = keys.map((key) => JSON.stringify(key));
    const distinct = new Map(names.map((name, index) => [name, keys[index]]));
    const values = await loadMany(db, [...distinct.values()]);
    const byName = new Map([...distinct.keys()].map((name, index) => [name, values[index]]));
    return names.map((name) => byName.get(name) as Value);
  }

  return (scope, key) => {
    let loader = loaders.get(scope);
    if (!loader) {
      loader = new DataLoader((keys) => loadDistinct(scope.db, keys), { cache: false });
      loaders.set(scope, loader);
    }
    return loader.load(key);
  };
}
