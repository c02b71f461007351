import { z } from 'zod';
import { transaction } from '../../db/database.ts';
import { MINUTE } from '../../platform/clock.ts';
import { hashToken, safeEqual } from '../../platform/crypto/tokens.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { invalidToken, PosternError } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { withEvenTiming } from '../../platform/passwords/even-timing.ts';
import { limitByToken } from '../budgets/limit-by-holder.ts';
import type { Call } from '../call/call.ts';
import {
  type Challenge,
  type ChallengeKind,
  issueChallenge,
  readChallenge,
  replaceChallengeData,
  restoreChallenge,
  spendChallenge,
  spendRestoredChallenge,
} from '../challenges.ts';
import { hookRefused, isHookFailure } from '../hooks/hook-errors.ts';
import { proof } from './proof.ts';
import {
  type Claimant,
  claimantAt,
  claimantIn,
  recordingRateLimits,
  recordRefusedSignIn,
} from './refusals.ts';
import { signIn } from './sign-in.ts';
import type { SignInResult } from './step.ts';

/** A PKCE challenge by the S256 method of RFC 7636, the only method that Postern accepts. */
export const codeChallenge = z
  .string()
  .regex(
    /^[\w-]{43}$/,
    untranslated('Must be the SHA-256 of the verifier, as 43 characters of base64url.'),
  );

/** Marks the code of a hand-over, so that a page can tell it from a `code` that is not for Postern. */
export const HAND_OVER_PREFIX = 'login.';

const exchangeInput = z.object({
  code: z.string().overwrite((code) => code.replace(HAND_OVER_PREFIX, '')),
  codeVerifier: z
    .string()
    .regex(/^[\w.~-]{43,128}$/, untranslated('Must be 43 to 128 letters, digits or any of "-._~".'))
    .nullish(),
});

/**
 * The outcome of a redirect flow: a proof, or an email address that must be verified first. Both
 * produce a code, so the redirect URL reveals nothing about the account. So does a hook's refusal,
 * since a page must not show a message that came in its URL, where anyone could have put it.
 */
const redirectOutcome = z.union([
  proof,
  z.object({ unverifiedEmail: z.string() }),
  z.object({ hookMessage: z.string() }),
]);

export type RedirectOutcome = z.output<typeof redirectOutcome>;

export const SIGN_IN_CODE_SECONDS = 2 * MINUTE;

const codeData = z.object({
  proof: redirectOutcome,
  codeChallenge: z.string().nullable(),
  /** The mailed link that was spent for this code. */
  link: z.object({ id: z.string(), isRestored: z.boolean() }).optional(),
});

type CodeData = z.output<typeof codeData>;

const signInCode: ChallengeKind<CodeData> = {
  purpose: 'sign-in-code',
  noun: 'attempt',
  seconds: SIGN_IN_CODE_SECONDS,
  scope: 'application',
  data: codeData,
};

/**
 * Issues the one-time code that a redirect carries instead of tokens. The sign-in steps run when
 * the code is exchanged.
 */
export function issueSignInCode(
  call: Call,
  outcome: RedirectOutcome,
  challenge?: string | null,
  linkId?: string,
): Promise<string> {
  const link = linkId ? { id: linkId, isRestored: false } : undefined;
  const data = { proof: outcome, codeChallenge: challenge ?? null, link };
  return issueChallenge(call, signInCode, 'userId' in outcome ? outcome.userId : null, data);
}

/**
 * Throws unless the PKCE verifier matches. A verifier for a code without a challenge is rejected
 * too, because it means that someone else started that sign-in.
 */
export function checkCodeVerifier(challenge: string | null, verifier?: string | null): void {
  if (safeEqual(challenge ?? '', verifier ? hashToken(verifier) : '')) return;

  throw new PosternError('INVALID_TOKEN', errorTexts.startedElsewhere(), {
    reason: 'CODE_VERIFIER_MISMATCH',
  });
}

async function readClaimant(call: Call, code: string): Promise<Claimant> {
  const { proof: outcome } = (await readChallenge(call, signInCode, code)).data;
  return 'userId' in outcome ? outcome : { method: 'OAUTH' };
}

/**
 * Makes a code usable again, and also the link that it came from, since a person has only that. The
 * code must then spend the link anew, so that the two give one sign-in between them.
 */
function restoreCode(call: Call, { id, data }: Challenge<CodeData>): Promise<void> {
  return transaction(call, async (tx) => {
    await restoreChallenge(tx, id);
    if (!data.link) return;

    const link = { ...data.link, isRestored: true };
    await restoreChallenge(tx, link.id);
    await replaceChallengeData(tx, signInCode, { id, data: { ...data, link } });
  });
}

/**
 * Exchanges a code for a sign-in. The first attempt uses up the code even if it fails, unless it
 * fails only because a hook did not answer.
 */
export async function exchangeSignInCode(
  call: Call,
  input: z.input<typeof exchangeInput>,
): Promise<SignInResult> {
  const { code, codeVerifier } = parseInput(exchangeInput, input);
  await recordingRateLimits(
    call,
    () => claimantIn(readClaimant(call, code)),
    () => limitByToken(call, 'signIn', code, signInCode),
  );

  const spent = await spendChallenge(call, signInCode, code);
  const { data } = spent;
  checkCodeVerifier(data.codeChallenge, codeVerifier);
  if (data.link?.isRestored && !(await spendRestoredChallenge(call, data.link.id))) {
    throw invalidToken(signInCode.noun);
  }

  if ('userId' in data.proof) {
    return signIn(call, data.proof).catch(async (error: unknown) => {
      if (isHookFailure(error)) await restoreCode(call, spent);
      throw error;
    });
  }
  if ('hookMessage' in data.proof) throw hookRefused(data.proof.hookMessage);

  const email = data.proof.unverifiedEmail;
  await withEvenTiming(call, async () =>
    recordRefusedSignIn(call, await claimantAt(call, email, 'OAUTH'), 'EMAIL_UNVERIFIED'),
  );
  return { __typename: 'EmailVerificationRequired', email };
}
