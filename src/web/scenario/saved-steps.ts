/** The revisions that this tab has made in a row, so that each can be undone, the latest first. */
import { useSyncExternalStore } from 'react';
import type { RevisionRef } from '../api/network.js';

export interface SavedStep {
  /** What was done, as a sentence. */
  what: string;
  /** The revision that undoing it brings back. */
  before: number;
}

/** The steps lead up to the revision `head`. */
const chains = new Map<string, { head: number; steps: SavedStep[] }>();
const listeners = new Set<() => void>();

function setChain(id: string, head: number, steps: SavedStep[]): void {
  chains.set(id, { head, steps });
  for (const listener of listeners) listener();
}

function watch(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Where someone else's revision came between, the steps before it can no longer be undone without losing that. */
export function noteSaved(id: string, revision: number, what: string): void {
  const chain = chains.get(id);
  const earlier = chain?.head === revision - 1 ? chain.steps : [];
  setChain(id, revision, [...earlier, { what, before: revision - 1 }]);
}

export function noteUndone(id: string, revision: number): void {
  setChain(id, revision, chains.get(id)!.steps.slice(0, -1));
}

export function forgetSteps(id: string): void {
  setChain(id, 0, []);
}

export function useLastStep({ id, revision }: RevisionRef): (SavedStep & { head: number }) | undefined {
  const chain = useSyncExternalStore(watch, () => chains.get(id));
  const step = chain?.steps.at(-1);
  return chain && step && chain.head >= revision ? { ...step, head: chain.head } : undefined;
}
