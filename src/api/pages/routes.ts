import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { hostedRoutes } from './hosted/hosted-routes.ts';
import { inboxRoutes } from './inbox/inbox-routes.ts';
import { accountLinkRoutes } from './links/account-links.ts';

export function pageRoutes(app: FastifyInstance, runtime: Runtime): void {
  accountLinkRoutes(app, runtime);
  hostedRoutes(app, runtime);
  inboxRoutes(app, runtime);
}
