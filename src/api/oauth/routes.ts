import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { authorizeRoutes } from './authorize/routes.ts';
import { deviceRoutes } from './device.ts';
import { discoveryRoutes } from './discovery/discovery-routes.ts';
import { logoutRoute } from './logout/logout-route.ts';
import { registrationRoute } from './registration.ts';
import { tokenRoutes } from './token.ts';
import { userinfoRoutes } from './userinfo.ts';

/** Each adds the routes of one endpoint of the OpenID provider. */
const endpoints: ((app: FastifyInstance, runtime: Runtime) => void)[] = [
  authorizeRoutes,
  deviceRoutes,
  discoveryRoutes,
  logoutRoute,
  registrationRoute,
  tokenRoutes,
  userinfoRoutes,
];

export function openIdRoutes(app: FastifyInstance, runtime: Runtime): void {
  for (const addRoutes of endpoints) addRoutes(app, runtime);
}
