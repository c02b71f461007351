import { z } from 'zod';
import type { ChallengeKind } from '../../../core/challenges.ts';
import { clientAuthentications } from '../../../db/entities/oauth-provider.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { visitor } from './upstream.ts';

/** What the frontend asked for when it started the flow. */
const flowRequest = z.object({
  /** The upstream's id. The name is stored data, since flows in progress outlive an upgrade. */
  authorityId: z.string(),
  redirectUrl: z.string(),
  codeChallenge: z.string(),
  /** The frontend's own `state`, which is returned to it. The upstream gets a different one. */
  state: z.string().nullable(),
  loginHint: z.string().nullable(),
  rememberMe: z.boolean(),
  organizationId: z.string().optional(),
  /** Set when a signed-in user is adding an identity. */
  linkFor: z.object({ userId: z.string(), sessionId: z.string() }).nullable(),
  /** Set when Postern has sent the browser to the provider again, to present the secret another way. */
  refusedMethods: z.array(z.enum(clientAuthentications)).optional(),
});

const flow = flowRequest.extend({
  nonce: z.string(),
  codeVerifier: z.string(),
  /**
   * Binds the flow to the browser that started it. Each flow has its own cookie, so that flows in
   * several tabs do not clash.
   */
  cookie: z.object({ name: z.string(), value: z.string() }),
});

export type FlowRequest = z.output<typeof flowRequest>;
export type Flow = z.output<typeof flow>;

/** Carries a mutation's request to the start route, which alone can set a first-party cookie. */
export const flowTicket: ChallengeKind<FlowRequest> = {
  purpose: 'provider-ticket',
  noun: 'attempt',
  seconds: 5 * MINUTE,
  scope: 'application',
  data: flowRequest,
};

/** The token is the `state` or `RelayState` that goes to the provider. */
export const openFlow: ChallengeKind<Flow> = {
  purpose: 'provider-flow',
  noun: 'attempt',
  seconds: 15 * MINUTE,
  scope: 'application',
  data: flow,
};

/**
 * An answer that the upstream posted and Postern has validated. A cross-site POST carries no
 * cookie, so the answer is stored until the browser follows a redirect and presents it.
 */
export const heldAnswer: ChallengeKind<Flow & { visitor: z.output<typeof visitor> }> = {
  purpose: 'provider-answer',
  noun: 'attempt',
  seconds: MINUTE,
  scope: 'application',
  data: flow.extend({ visitor }),
};
