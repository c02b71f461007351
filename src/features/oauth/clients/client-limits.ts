import { DAY } from '../../../platform/clock.ts';

/** The limits page is generated from this. */
export const clientLimits = {
  name: { of: 'Characters in the name of a client or a resource', max: 100 },
  url: { of: 'Characters in a URL of a client', max: 2048 },
  urls: { of: 'Redirect URLs of a client, and post-logout URLs', max: 20 },
  scopes: { of: 'Scopes of a client', max: 700 },
  scope: { of: 'Characters in a scope', max: 64 },
  keys: { of: "Keys in a client's JWKS", max: 10 },
  overlap: { of: 'Seconds for which a replaced secret may go on working', max: 30 * DAY },
  clients: { of: 'Clients of an application', max: 1000 },
  resources: { of: 'Resources of an application', max: 200 },
  resourceUrl: { of: "Characters in a resource's URL", max: 255 },
  personalScopes: { of: 'Personal scopes of a resource', max: 100 },
  description: { of: "Characters in a personal scope's description", max: 200 },
};
