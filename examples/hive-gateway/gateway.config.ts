import {
  createRemoteJwksSigningKeyProvider,
  defineConfig,
  type JWTExtendContextFields,
} from '@graphql-hive/gateway';

const issuer = process.env.POSTERN_PUBLIC_URL ?? 'http://localhost:4000';

export const gatewayConfig = defineConfig({
  jwt: {
    signingKeyProviders: [
      createRemoteJwksSigningKeyProvider({ jwksUri: `${issuer}/.well-known/jwks.json` }),
    ],
    tokenVerification: { issuer, audience: 'postern', algorithms: ['RS256'] },
    reject: { missingToken: false, invalidToken: true },
    // Postern and @postern/verify read the header, and trust no claims from a gateway.
    forward: { payload: false },
  },
  // Enforces @authenticated and @requiresScopes, from the `scope` claim.
  genericAuth: {
    mode: 'protect-granular',
    resolveUserFn: (context: { jwt?: JWTExtendContextFields }) => context.jwt?.payload,
    rejectUnauthenticated: true,
  },
  propagateHeaders: {
    fromClientToSubgraphs: ({ request }) => ({
      authorization: request.headers.get('authorization'),
      'x-application-id': request.headers.get('x-application-id'),
      'x-bot-check': request.headers.get('x-bot-check'),
      'accept-language': request.headers.get('accept-language'),
    }),
  },
});
