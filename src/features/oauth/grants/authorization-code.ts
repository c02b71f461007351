import { z } from 'zod';
import type { ChallengeKind } from '../../../core/challenges.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { pendingGrant } from './open-grant.ts';

const codeData = pendingGrant.extend({
  clientId: z.string(),
  /** As the authorization request gave it, or null if that left it out. */
  redirectUri: z.string().nullable(),
  codeChallenge: z.string().nullable(),
  nonce: z.string().nullable(),
});

export type CodeData = z.output<typeof codeData>;

export const authorizationCode: ChallengeKind<CodeData> = {
  purpose: 'authorization-code',
  noun: 'attempt',
  seconds: 2 * MINUTE,
  scope: 'application',
  data: codeData,
};
