import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { inboxRoutes } from './inbox/inbox-routes.ts';
import { accountLinkRoutes } from './links/account-links.ts';

export function pageRoutes(app: FastifyInstance, runtime: Runtime): void {
  accountLinkRoutes(app, runtime);
  inboxRoutes(app, runtime);
}
