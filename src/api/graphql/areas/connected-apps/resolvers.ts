import { signedInUser } from '../../../../core/call/call.ts';
import { OAuthClient } from '../../../../db/entities/oauth.ts';
import { decideApp, setAppPolicy } from '../../../../features/oauth/connected/decide-app.ts';
import {
  listConnectedApps,
  listUserConnectedApps,
} from '../../../../features/oauth/connected/list-connected-apps.ts';
import {
  listAppConsents,
  listOrganizationApps,
} from '../../../../features/oauth/connected/list-organization-apps.ts';
import {
  revokeConnectedApp,
  revokeUserConnectedApp,
} from '../../../../features/oauth/connected/revoke-consent.ts';
import { summarizeClient } from '../../../../features/oauth/connected/summarize-client.ts';
import { isId } from '../../../../platform/crypto/ids.ts';
import type { Context } from '../../context.ts';
import type { Resolvers } from '../../generated/types.ts';
import { loadAuthority } from '../../rules/load-authority.ts';
import { done } from '../done.ts';
import { batched } from '../loaders.ts';

const loadClient = batched(async ({ db }, ids) => {
  const clients = await db.em.find(OAuthClient, { id: ids });
  return new Map(clients.map((client) => [client.id, summarizeClient(client)]));
});

function clientOf(context: Context, id: unknown) {
  return isId(id) ? loadClient(context, id).then((client) => client ?? null) : null;
}

export const connectedAppResolvers: Resolvers = {
  Query: {
    connectedApps: (_, page, context) =>
      listConnectedApps(context, signedInUser(context).user.id, page),
    userConnectedApps: (_, args, context) => listUserConnectedApps(context, args),

    organizationApps: async (_, { organizationId, ...page }, context) =>
      listOrganizationApps(context, await loadAuthority(context, organizationId), page),
    organizationAppConsents: async (_, { organizationId, ...args }, context) =>
      listAppConsents(context, await loadAuthority(context, organizationId), args),
  },

  Mutation: {
    revokeConnectedApp: (_, { input }, context) =>
      done(revokeConnectedApp(context, input.connectedAppId)),
    revokeUserConnectedApp: (_, { input }, context) => done(revokeUserConnectedApp(context, input)),

    approveApp: async (_, { input }, context) => ({
      app: await decideApp(context, input, 'APPROVED'),
    }),
    forbidApp: async (_, { input }, context) => ({
      app: await decideApp(context, input, 'FORBIDDEN'),
    }),
    resetApp: async (_, { input }, context) => ({ app: await decideApp(context, input, null) }),
    setAppPolicy: async (_, { input }, context) => ({
      organization: await setAppPolicy(context, input),
    }),
  },

  Session: { client: ({ clientId }, _, context) => clientOf(context, clientId) },
  AuditEvent: { client: ({ data }, _, context) => clientOf(context, data.clientId) },
};
