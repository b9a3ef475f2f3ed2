import type { Caller } from '../../src/server/access/gate.js';
import type { Services } from '../../src/services.js';

/** Made anew for each request, and for each subscription. */
export interface Context extends Services, Caller {}
