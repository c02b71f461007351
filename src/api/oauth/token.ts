import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../db/runtime.ts';
import { redeemDeviceCode } from '../../features/oauth/device/redeem-device-code.ts';
import { introspection, introspectToken } from '../../features/oauth/token/introspect-token.ts';
import { type GrantHandler, issueTokens } from '../../features/oauth/token/issue-tokens.ts';
import { issueMachineToken } from '../../features/oauth/token/machine-token.ts';
import { redeemCode } from '../../features/oauth/token/redeem-code.ts';
import { refreshGrant } from '../../features/oauth/token/refresh-grant.ts';
import { revokeToken } from '../../features/oauth/token/revoke-token.ts';
import { tokenRequest } from '../../features/oauth/token/token-request.ts';
import { tokenResponse } from '../../features/oauth/token/token-response.ts';
import { json } from '../rest/openapi/operation.ts';
import { formRoute } from './form/form-route.ts';

/** By the value of `grant_type`. */
const grantHandlers = new Map<string, GrantHandler>([
  ['authorization_code', { type: 'AUTHORIZATION_CODE', issue: redeemCode }],
  ['refresh_token', { type: 'REFRESH_TOKEN', issue: refreshGrant }],
  ['client_credentials', { type: 'CLIENT_CREDENTIALS', issue: issueMachineToken }],
  [
    'urn:ietf:params:oauth:grant-type:device_code',
    { type: 'DEVICE_CODE', issue: redeemDeviceCode },
  ],
]);

const aboutToken = z.object({
  token: z.string().describe('An access token or a refresh token.'),
  token_type_hint: z.string().optional().describe('Ignored, since a token shows its own type.'),
});

export function tokenRoutes(app: FastifyInstance, runtime: Runtime): void {
  formRoute(app, runtime, {
    endpoint: 'token',
    id: 'issueTokens',
    summary: 'Gives an OAuth client its tokens',
    parameters: tokenRequest,
    answer: json('The tokens.', tokenResponse),
    handle: (call, form) => issueTokens(call, form, grantHandlers.get(form.grant_type)),
  });

  formRoute(app, runtime, {
    endpoint: 'introspection',
    id: 'introspectToken',
    summary: "Tells whether an OAuth client's token is live, and what it may do now",
    parameters: aboutToken,
    answer: json('What the database says of the token.', introspection),
    handle: (call, { token }) => introspectToken(call, token),
  });

  formRoute(app, runtime, {
    endpoint: 'revocation',
    id: 'revokeToken',
    summary: "Ends the grant of one of the client's tokens",
    parameters: aboutToken,
    answer: { description: 'The grant has ended, or the client has no such token.' },
    handle: (call, { token }) => revokeToken(call, token),
  });
}
