/** The API key, and whether the server is asking for one. */
import { useSyncExternalStore } from 'react';

const ITEM = 'larder.key';
const listeners = new Set<() => void>();
let isWanted = false;

function setWanted(value: boolean): void {
  isWanted = value;
  for (const listener of listeners) listener();
}

function watch(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function storedKey(): string | null {
  return sessionStorage.getItem(ITEM) ?? localStorage.getItem(ITEM);
}

export function credentials(key = storedKey()): Record<string, string> {
  return key ? { authorization: `Bearer ${key}` } : {};
}

export function forgetKey(): void {
  sessionStorage.removeItem(ITEM);
  localStorage.removeItem(ITEM);
}

/** Unless it is remembered, the key goes when the tab closes. */
export function keepKey(key: string, isRemembered: boolean): void {
  forgetKey();
  (isRemembered ? localStorage : sessionStorage).setItem(ITEM, key);
  setWanted(false);
}

/** The refusal of an earlier key may arrive after a new one has been given. */
export function askForKey(refused: string | null): void {
  if (refused === storedKey()) setWanted(true);
}

export function useIsKeyWanted(): boolean {
  return useSyncExternalStore(watch, () => isWanted);
}
