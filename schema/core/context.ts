import type { Services } from '../../src/service/services.js';
import type { Caller } from '../../src/store/keys/api-keys.js';

/** Made anew for each request, and for each subscription. */
export interface Context extends Services, Caller {
  /** Tells a client over HTTP how long to wait before it repeats the request. */
  retryAfter?(seconds: number): void;
}
