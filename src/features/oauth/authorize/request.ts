import { z } from 'zod';
import type { ChallengeKind } from '../../../core/challenges.ts';
import { HOUR } from '../../../platform/clock.ts';

export const promptValues = [
  'none',
  'login',
  'consent',
  'select_account',
  'create',
  'select_organization',
] as const;

export const responseModes = ['query', 'form_post'] as const;

/** Where the answer to a request goes, once its client and its redirect URI are known to match. */
const returnAddress = z.object({
  redirectUri: z.string(),
  responseMode: z.enum(responseModes),
  state: z.string().optional(),
});

export type ReturnAddress = z.output<typeof returnAddress>;

/** The browser goes back to the client, with a code or an error. */
const byRedirect = returnAddress.extend({
  kind: z.literal('redirect'),
  /** False if the request left `redirect_uri` out, so that the token request may too. */
  namesRedirectUri: z.boolean(),
  codeChallenge: z.string().optional(),
  nonce: z.string().optional(),
});

export type ByRedirect = z.output<typeof byRedirect>;

/** A device polls for the answer, since a person has entered its code (RFC 8628). */
const byDevice = z.object({
  kind: z.literal('device'),
  /** The id of the device code's row. */
  codeId: z.string(),
  userCode: z.string(),
  ip: z.string().nullable(),
  country: z.string().nullable(),
});

export type ByDevice = z.output<typeof byDevice>;

/** What a client has asked for, once it has been checked. */
export const authorizationRequest = z.object({
  /** The id of the client's row. */
  clientId: z.string(),
  resourceUrl: z.string().optional(),
  scopes: z.array(z.string()),
  /** When the browser arrived, in milliseconds. A later sign-in was made for this request. */
  startedAt: z.number(),

  prompt: z.array(z.enum(promptValues)),
  /** The seconds since the user last authenticated, at most. `prompt=login` is 0. */
  maxAge: z.number().optional(),
  needsMfa: z.boolean().optional(),
  /** The only user who may answer, from `id_token_hint`. */
  userId: z.string().optional(),
  /** The id or the slug of an organization, as the client gave it. */
  organization: z.string().optional(),
  loginHint: z.string().optional(),
  locale: z.string().optional(),

  /** How the client learns the answer. `endings/` has a file for each kind. */
  ending: z.discriminatedUnion('kind', [byRedirect, byDevice]),
});

export type AuthorizationRequest = z.output<typeof authorizationRequest>;

const redirectRequest = authorizationRequest.extend({ ending: byRedirect });

export type RedirectRequest = z.output<typeof redirectRequest>;

/** A request that waits on `/login`. It lasts long enough to sign up and verify an address. */
export const waitingRequest: ChallengeKind<AuthorizationRequest> = {
  purpose: 'authorization-request',
  noun: 'attempt',
  seconds: HOUR,
  scope: 'application',
  data: authorizationRequest,
};

/** A request that a client has pushed (RFC 9126), and that its browser has yet to bring. */
export const pushedRequest: ChallengeKind<RedirectRequest> = {
  purpose: 'pushed-request',
  noun: 'attempt',
  seconds: 90,
  scope: 'application',
  data: redirectRequest,
};
