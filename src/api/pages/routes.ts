import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { devicePageRoute } from './device/device-page.ts';
import { hostedRoutes } from './hosted/hosted-routes.ts';
import { inboxRoutes } from './inbox/inbox-routes.ts';
import { accountLinkRoutes } from './links/account-links.ts';

export function pageRoutes(app: FastifyInstance, runtime: Runtime): void {
  accountLinkRoutes(app, runtime);
  devicePageRoute(app, runtime);
  hostedRoutes(app, runtime);
  inboxRoutes(app, runtime);
}
