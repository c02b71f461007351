import { CALLBACK, newClient, newResource } from '../../../../kit/areas/provider/clients.js';
import { superadmin } from '../callers.js';

const reads = { allow: superadmin };
const changes = { allow: superadmin, stepUp: true };
const client = (more) => async (w) => ({ clientId: (await newClient(w.postern)).id, ...more });
const resource = (more) => async (w) => ({
  resourceId: (await newResource(w.postern)).id,
  ...more,
});

export default {
  oauthClient: { ...reads, args: async (w) => ({ id: (await newClient(w.postern)).id }) },
  oauthClients: reads,
  createOAuthClient: { ...changes, input: { name: 'Wiki', redirectUrls: [CALLBACK] } },
  updateOAuthClient: { ...changes, input: client({ name: 'Renamed' }) },
  deleteOAuthClient: { ...changes, input: client() },
  rotateOAuthClientSecret: { ...changes, input: client() },
  revokePreviousOAuthClientSecret: { ...changes, input: client() },

  oauthResource: { ...reads, args: async (w) => ({ id: (await newResource(w.postern)).id }) },
  oauthResources: reads,
  createOAuthResource: { ...changes, input: { url: 'https://notes.example/mcp' } },
  updateOAuthResource: { ...changes, input: resource({ name: 'Renamed' }) },
  deleteOAuthResource: { ...changes, input: resource() },
};
