import type { Config } from '../../platform/config/read-config.ts';

export const endpointPaths = {
  authorization: '/oauth/authorize',
  pushedRequest: '/oauth/par',
  token: '/oauth/token',
  userinfo: '/oauth/userinfo',
  introspection: '/oauth/introspect',
  revocation: '/oauth/revoke',
  deviceAuthorization: '/oauth/device',
  deviceVerification: '/device',
  logout: '/oauth/logout',
  registration: '/oauth/register',
};

export type Endpoint = keyof typeof endpointPaths;

export function endpointUrl({ baseUrl }: Config, name: Endpoint): string {
  return baseUrl + endpointPaths[name];
}
