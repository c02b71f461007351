import type { Call } from '../../../../core/call/call.ts';
import { issueChallenge } from '../../../../core/challenges.ts';
import { OAuthError } from '../../../../core/oauth/oauth-error.ts';
import { authorizationCode } from '../../grants/authorization-code.ts';
import { type ClientCall, outlastsBrowser, type PendingGrant } from '../../grants/open-grant.ts';
import type { Terms } from '../decide/step.ts';
import type { Flow } from '../flow.ts';
import { destinationOf } from '../redirect-uri.ts';
import type { ByRedirect } from '../request.ts';
import {
  type AuthorizationResponse,
  errorResponseTo,
  responseTo,
  urlOfResponse,
} from '../response.ts';
import type { Ending } from './ending.ts';

export interface AuthorizationRedirect {
  __typename: 'AuthorizationRedirect';
  url: string;
}

/**
 * Any program on the device can pose as a public client that returns there, so its request is never
 * granted unseen (RFC 8252, section 8.6). An own app needs no consent, but a click.
 */
function alwaysAsked({ client }: Flow, { redirectUri }: ByRedirect): Terms['alwaysAsks'] {
  if (client.authMethod !== 'NONE' || !destinationOf(redirectUri).onThisDevice) return undefined;
  if (client.thirdParty) return 'consent';
  return client.native ? 'account' : undefined;
}

export function redirectTerms(flow: Flow, ending: ByRedirect): Terms {
  return {
    alwaysAsks: alwaysAsked(flow, ending),
    detached: outlastsBrowser(flow.client, flow.access),
    pendingSeconds: authorizationCode.seconds,
  };
}

export async function respondWithCode(
  tx: ClientCall,
  ending: ByRedirect,
  pending: PendingGrant,
): Promise<AuthorizationResponse> {
  const code = await issueChallenge(tx, authorizationCode, pending.proof.userId, {
    ...pending,
    clientId: tx.client.id,
    redirectUri: ending.namesRedirectUri ? ending.redirectUri : null,
    codeChallenge: ending.codeChallenge ?? null,
    nonce: ending.nonce ?? null,
  });
  return responseTo(tx, ending, { code });
}

export function redirectEnding(flow: Flow, ending: ByRedirect): Ending<AuthorizationRedirect> {
  async function send(tx: Call, response: AuthorizationResponse): Promise<AuthorizationRedirect> {
    const url = await urlOfResponse(tx, { ...response, locale: flow.request.locale });
    return { __typename: 'AuthorizationRedirect', url };
  }

  return {
    terms: redirectTerms(flow, ending),
    destination: destinationOf(ending.redirectUri),
    approve: async (tx, pending) => send(tx, await respondWithCode(tx, ending, pending)),
    deny: (tx) => {
      const declined = new OAuthError('access_denied', 'The user declined the request.');
      return send(tx, errorResponseTo(tx, ending, declined));
    },
  };
}
