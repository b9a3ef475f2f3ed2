import type { Services } from '../../src/services.js';

/** Made anew for each request, and for each subscription. */
export interface Context extends Services {
  /** The API key of the caller, where there is one. */
  keyId: string | null;
}
