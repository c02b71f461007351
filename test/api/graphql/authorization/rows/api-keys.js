import { adminKeys, admins, everyoneHere, keys, users } from '../callers.js';

const inOrganization = ({ organizationId }) => ({ organizationId });

export default {
  apiKeys: { allow: [...admins, ...keys, ...adminKeys], args: inOrganization },
  myApiKeys: { allow: admins, args: inOrganization },
  currentApiKey: {
    allow: keys,
    except: Object.fromEntries(['anonymous', ...users, ...adminKeys].map((name) => [name, null])),
  },
  createApiKey: {
    allow: admins,
    stepUp: true,
    input: (w) => ({ ...inOrganization(w), name: 'Sync', scopes: ['org.read'] }),
  },
  updateApiKey: {
    allow: [...admins, ...keys, 'adminKey'],
    input: (w) => ({ ...inOrganization(w), apiKeyId: w.apiKey.id, name: 'Renamed' }),
  },
  revokeApiKey: {
    allow: [...admins, ...keys, 'adminKey'],
    input: (w) => ({ ...inOrganization(w), apiKeyId: w.apiKey.id }),
  },
  exchangeApiKey: {
    allow: everyoneHere,
    input: (w) => ({ secret: w.apiKey.secret }),
    except: { otherDirectory: 'UNAUTHENTICATED' },
  },
};
