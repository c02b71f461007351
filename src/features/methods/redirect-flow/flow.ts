import { z } from 'zod';
import type { ChallengeKind } from '../../../core/challenges.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { visitor } from './upstream.ts';

/** What the frontend asked for. */
const flowRequest = z.object({
  authorityId: z.string(),
  redirectUrl: z.string(),
  codeChallenge: z.string(),
  /** The frontend's own, which it gets back. The provider is given another. */
  state: z.string().nullable(),
  loginHint: z.string().nullable(),
  rememberMe: z.boolean(),
  organizationId: z.string().optional(),
  /** Set when a signed-in user is adding an identity. */
  linkFor: z.object({ userId: z.string(), sessionId: z.string() }).nullable(),
});

const flow = flowRequest.extend({
  nonce: z.string(),
  codeVerifier: z.string(),
  /** The cookie of the one browser that may finish. Each flow has its own, so tabs do not clash. */
  cookie: z.object({ name: z.string(), value: z.string() }),
});

export type FlowRequest = z.output<typeof flowRequest>;
export type Flow = z.output<typeof flow>;

/** Carries a mutation's request to the start route, which alone can set a first-party cookie. */
export const flowTicket: ChallengeKind<FlowRequest> = {
  purpose: 'provider-ticket',
  noun: 'sign-in link',
  seconds: 5 * MINUTE,
  scope: 'application',
  data: flowRequest,
};

/** The token is the `state` or `RelayState` that goes to the provider. */
export const openFlow: ChallengeKind<Flow> = {
  purpose: 'provider-flow',
  noun: 'sign-in',
  seconds: 15 * MINUTE,
  scope: 'application',
  data: flow,
};

/** A posted answer that has been checked, and waits for its browser to show the cookie. */
export const heldAnswer: ChallengeKind<Flow & { visitor: z.output<typeof visitor> }> = {
  purpose: 'provider-answer',
  noun: 'sign-in',
  seconds: MINUTE,
  scope: 'application',
  data: flow.extend({ visitor }),
};
