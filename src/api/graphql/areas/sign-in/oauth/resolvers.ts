import { Identity } from '../../../../../db/entities/identity.ts';
import { callInApplication } from '../../../../../features/admin/applications/call-in-application.ts';
import {
  listProviders,
  removeProvider,
  setProvider,
} from '../../../../../features/methods/oauth/manage-providers.ts';
import {
  providerPath,
  startOAuthSignIn,
} from '../../../../../features/methods/oauth/oauth-upstream.ts';
import {
  linkIdentity,
  listIdentities,
  startIdentityLink,
  unlinkIdentity,
} from '../../../../../features/methods/oauth/own-identities.ts';
import { callbackUrlOf } from '../../../../../features/methods/redirect-flow/upstream.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched } from '../../loaders.ts';

const loadIdentities = batched(async ({ db }, userId) => {
  const identities = await db.em.find(Identity, { userId }, { orderBy: { id: 'asc' } });
  return Map.groupBy(identities, (identity) => identity.userId);
});

export const oauthResolvers: Resolvers = {
  Query: {
    identities: (_, __, context) => listIdentities(context),
    oauthProviders: async (_, { applicationId }, context) =>
      listProviders(await callInApplication(context, applicationId)),
  },

  Mutation: {
    startOAuthSignIn: (_, { input }, context) => startOAuthSignIn(context, input),
    startIdentityLink: (_, { input }, context) => startIdentityLink(context, input),
    linkIdentity: async (_, { input }, context) => ({
      identity: await linkIdentity(context, input),
    }),
    unlinkIdentity: (_, { input }, context) => done(unlinkIdentity(context, input.identityId)),

    setOAuthProvider: async (_, { input }, context) => ({
      provider: await setProvider(await callInApplication(context, input.applicationId), input),
    }),
    removeOAuthProvider: async (_, { input }, context) =>
      done(removeProvider(await callInApplication(context, input.applicationId), input.slug)),
  },

  User: { identities: async ({ id }, _, context) => (await loadIdentities(context, id)) ?? [] },

  SignInOptions: {
    providers: async ({ methods }, _, context) =>
      methods.includes('OAUTH')
        ? (await listProviders(context)).filter(({ enabled }) => enabled)
        : [],
  },

  OAuthProvider: {
    callbackUrl: ({ slug }, _, context) => callbackUrlOf(context, providerPath(slug)),
  },
};
