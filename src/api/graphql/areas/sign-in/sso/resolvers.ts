import { X509Certificate } from 'node:crypto';
import { callbackUrlOf } from '../../../../../features/methods/redirect-flow/upstream.ts';
import {
  connectionPath,
  listConnections,
  metadataUrlOf,
} from '../../../../../features/methods/sso/connection.ts';
import { recordNameOf } from '../../../../../features/methods/sso/domains/dns-record.ts';
import {
  addDomain,
  listDomains,
  removeDomain,
  updateDomain,
} from '../../../../../features/methods/sso/domains/manage-domains.ts';
import { verifyDomain } from '../../../../../features/methods/sso/domains/verify-domain.ts';
import {
  createConnection,
  deleteConnection,
  updateConnection,
} from '../../../../../features/methods/sso/manage-connections.ts';
import {
  findSsoRoute,
  startSsoSignIn,
} from '../../../../../features/methods/sso/route-to-connection.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const ssoResolvers: Resolvers = {
  Query: { ssoRoute: (_, input, context) => findSsoRoute(context, input) },

  Mutation: {
    startSsoSignIn: (_, { input }, context) => startSsoSignIn(context, input),

    createSsoConnection: async (_, { input }, context) => ({
      connection: await createConnection(context, input),
    }),
    updateSsoConnection: async (_, { input }, context) => ({
      connection: await updateConnection(context, input),
    }),
    deleteSsoConnection: (_, { input }, context) => done(deleteConnection(context, input)),

    addSsoDomain: async (_, { input }, context) => ({ domain: await addDomain(context, input) }),
    verifySsoDomain: async (_, { input }, context) => ({
      domain: await verifyDomain(context, input),
    }),
    updateSsoDomain: async (_, { input }, context) => ({
      domain: await updateDomain(context, input),
    }),
    removeSsoDomain: (_, { input }, context) => done(removeDomain(context, input)),
  },

  Organization: { ssoConnections: ({ id }, _, context) => listConnections(context, id) },

  SsoConnection: {
    callbackUrl: ({ id }, _, context) => callbackUrlOf(context, connectionPath(id)),
    metadataUrl: ({ id, protocol }, _, context) =>
      protocol === 'SAML' ? metadataUrlOf(context, id) : null,
    domains: ({ id }, _, context) => listDomains(context, id),
    // Parsing certificates is slow. As a promise, the field counts as much work as a lookup.
    certificates: async ({ certificates }) =>
      certificates.map((pem) => {
        const { fingerprint256, validToDate } = new X509Certificate(pem);
        return { fingerprint: fingerprint256, expiresAt: validToDate };
      }),
  },

  SsoDomain: { recordName: ({ domain }) => recordNameOf(domain) },
};
