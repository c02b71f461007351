import type { FastifyInstance } from 'fastify';
import { createPing } from '../../db/connect/ping.ts';
import type { Runtime } from '../../db/runtime.ts';
import { unavailable } from '../../platform/errors/errors.ts';

export function healthRoutes(app: FastifyInstance, { direct, config }: Runtime): void {
  const ping = createPing(direct);

  // Their lines in the log would drown the rest. A failure is a warning, and still shows.
  const quiet = { logLevel: config.logLevel === 'info' ? 'warn' : undefined } as const;

  // Restarting Postern cures no outage, so liveness asks nothing of the database.
  app.get('/healthz', quiet, (_, reply) =>
    reply.header('cache-control', 'no-store').send({ status: 'ok' }),
  );

  app.get('/readyz', quiet, async (_, reply) => {
    await ping().catch((error: unknown) => {
      throw unavailable('The database is out of reach.', error);
    });
    return reply.header('cache-control', 'no-store').send({ status: 'ok' });
  });
}
