import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { type ChallengeKind, issueChallenge } from '../../../core/challenges.ts';
import { newIdentity } from '../../../core/users/identities.ts';
import { MINUTE } from '../../../platform/clock.ts';

const pendingLink = z.object({
  identity: newIdentity,
  providerName: z.string(),
  userId: z.string(),
  sessionId: z.string(),
  codeChallenge: z.string(),
});

type PendingLink = z.output<typeof pendingLink>;

/**
 * The callback links nothing: anyone could be lured into opening another user's start URL. Only the
 * session that began the flow, with the code that came back to the browser, can finish it.
 */
export const linkCode: ChallengeKind<PendingLink> = {
  purpose: 'identity-link-code',
  noun: 'link code',
  seconds: 2 * MINUTE,
  scope: 'application',
  data: pendingLink,
};

export function issueLinkCode(call: Call, link: PendingLink): Promise<string> {
  return issueChallenge(call, linkCode, link.userId, link);
}
