import { type ApiKey, findKeys } from '../../src/store/keys/api-keys.js';
import { batched } from '../core/batched.js';
import type { Context } from '../core/context.js';

const load = batched(findKeys);

export async function loadKey(context: Context, id: string | null | undefined): Promise<ApiKey | null> {
  return id ? load(context, id) : null;
}
