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
 * A one-time code for linking an identity. The callback does not link it directly, since an
 * attacker could lure someone into opening the attacker's start URL. Linking takes both the session
 * that started the flow and this code, which only the browser that finished it receives.
 */
export const linkCode: ChallengeKind<PendingLink> = {
  purpose: 'identity-link-code',
  noun: 'attempt',
  seconds: 2 * MINUTE,
  scope: 'application',
  data: pendingLink,
};

export function issueLinkCode(call: Call, link: PendingLink): Promise<string> {
  return issueChallenge(call, linkCode, link.userId, link);
}
