import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../db/runtime.ts';
import { avatarRoute } from './avatars.ts';
import { deviceCaRoutes } from './device-ca.ts';
import { healthRoutes } from './health.ts';
import { jwksRoute } from './jwks.ts';
import { oauthRoutes } from './redirect-flow/oauth-routes.ts';
import { ssoRoutes } from './redirect-flow/sso-routes.ts';

export function restRoutes(app: FastifyInstance, runtime: Runtime): void {
  healthRoutes(app, runtime);
  jwksRoute(app, runtime);
  avatarRoute(app, runtime);
  deviceCaRoutes(app, runtime);
  oauthRoutes(app, runtime);
  ssoRoutes(app, runtime);
}
