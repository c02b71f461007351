import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { authorizeRoutes } from './authorize/routes.ts';
import { deviceRoutes } from './device.ts';
import { discoveryRoutes } from './discovery/discovery-routes.ts';
import { logoutRoute } from './logout/logout-route.ts';
import { registrationRoute } from './registration.ts';
import { tokenRoutes } from './token.ts';
import { userinfoRoutes } from './userinfo.ts';

export function openIdRoutes(app: FastifyInstance, runtime: Runtime): void {
  authorizeRoutes(app, runtime);
  deviceRoutes(app, runtime);
  discoveryRoutes(app, runtime);
  logoutRoute(app, runtime);
  registrationRoute(app, runtime);
  tokenRoutes(app, runtime);
  userinfoRoutes(app, runtime);
}
