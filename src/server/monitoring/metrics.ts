import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Services } from '../../service/services.js';
import { readStatistics } from '../../store/jobs/statistics.js';
import { RunStatus } from '../../store/generated/enums.js';
import type { Sockets } from '../sockets/server.js';

export interface Metrics {
  requestSeconds: Histogram<'route' | 'status'>;
  /** Answers Prometheus. */
  scrape: RequestHandler;
}

export function createMetrics({ db, config }: Services, sockets: Sockets): Metrics {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const registers = [registry];
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `larder_${name}`, help, labelNames, registers });

  const runs = gauge('runs', 'Runs in the database, by status.', ['status']);
  const longestWait = gauge('queue_wait_seconds', 'The age of the oldest queued run.');
  const workers = gauge('workers', 'Workers with a fresh heartbeat.');
  const deliveries = gauge('webhook_deliveries_pending', 'Webhook deliveries that wait for an attempt.');
  const openSockets = gauge('sockets', "This server's open WebSockets.");
  const subscriptions = gauge('subscriptions', "The operations under way on this server's WebSockets.");

  return {
    requestSeconds: new Histogram({
      name: 'larder_http_request_duration_seconds',
      help: "The time of this server's HTTP requests.",
      labelNames: ['route', 'status'],
      buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
      registers,
    }),
    async scrape(_request, response) {
      const statistics = await readStatistics(db, config.leaseSeconds);
      for (const status of Object.values(RunStatus)) runs.set({ status }, statistics.runs[status] ?? 0);
      longestWait.set(statistics.longestWaitSeconds);
      workers.set(statistics.workers);
      deliveries.set(statistics.pendingDeliveries);
      openSockets.set(sockets.count());
      subscriptions.set(sockets.operationCount());
      response.type(registry.contentType).send(await registry.metrics());
    },
  };
}
