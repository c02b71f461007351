import { z } from 'zod';
import { requireMethod } from '../../../core/applications/application.ts';
import {
  isHostedPage,
  requireRedirectUrl,
  withParameters,
} from '../../../core/applications/redirect-url.ts';
import { limitByToken } from '../../../core/budgets/limit-by-holder.ts';
import { type Call, limitByEmail } from '../../../core/call/call.ts';
import {
  type Challenge,
  type ChallengeKind,
  issueChallenge,
  readChallenge,
  spendChallenge,
} from '../../../core/challenges.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { linkPaths, linkTo, sendMail } from '../../../core/mail.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { claimantAt, claimantIn, recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { signIn } from '../../../core/sign-in/sign-in.ts';
import { codeChallenge, issueSignInCode } from '../../../core/sign-in/sign-in-code.ts';
import type { SignInResult } from '../../../core/sign-in/step.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import type { User } from '../../../db/entities/user.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { withEvenTiming } from '../../../platform/passwords/even-timing.ts';
import { limitMailByIp, lockMailboxOwner, mayBeMailed, proveMailbox } from './mailbox-owner.ts';

const linkRequest = z.object({
  email: emailAddress,
  redirectUrl: z.string().nullish(),
  codeChallenge: codeChallenge.nullish(),
  rememberMe: z.boolean().nullish(),
});

type LinkRequest = z.output<typeof linkRequest>;

export const magicLink: ChallengeKind<LinkRequest> = {
  purpose: 'magic-link',
  noun: 'link',
  seconds: 15 * MINUTE,
  scope: 'application',
  data: linkRequest,
};

/** A sign-in that began on a hosted page goes on there, even if the application has a link page. */
function pageOfLink(call: Call, { redirectUrl }: LinkRequest, token: string): string {
  return redirectUrl && isHostedPage(call.application, redirectUrl)
    ? withParameters(call.config.baseUrl + linkPaths.magicLink, { token })
    : linkTo(call, 'magicLink', token);
}

async function sendLink(tx: Call, request: LinkRequest, user: User | null): Promise<void> {
  const { id, isDefault } = tx.application;
  const token = await issueChallenge(tx, magicLink, user?.id ?? null, request);

  // Expired tokens are soon deleted, so the URL also tells the page where to report the expiry.
  const url = withParameters(pageOfLink(tx, request, token), {
    application_id: isDefault ? null : id,
    redirect_url: request.redirectUrl,
  });

  if (user) await recordEvent(tx, { type: 'user.magic_link_requested', userId: user.id });
  await sendMail(tx, user ?? request, 'magicLink', {
    link: url,
    seconds: magicLink.seconds,
    isNewUser: !user,
  });
}

/**
 * A stranger can spend the address's budget on codes, and void them with wrong guesses. The first
 * link of a window is sent even then, so the owner always has one in their mailbox.
 */
async function limitLinks(call: Call, email: string): Promise<void> {
  await limitMailByIp(call);

  const [shared, spare] = await Promise.allSettled([
    limitByEmail(call, 'passwordlessPerEmail', email),
    limitByEmail(call, 'spareMagicLink', email),
  ]);
  if (shared.status === 'rejected' && spare.status === 'rejected') throw shared.reason;
}

export async function requestMagicLink(call: Call, input: unknown): Promise<void> {
  const request = parseInput(linkRequest, input);
  requireMethod(call.application, 'MAGIC_LINK');
  if (request.redirectUrl != null) requireRedirectUrl(call.application, request.redirectUrl);
  await recordingRateLimits(
    call,
    () => claimantAt(call, request.email, 'MAGIC_LINK'),
    () => limitLinks(call, request.email),
  );

  await withEvenTiming(call, async () => {
    const user = await findUserByEmail(call, request.email);
    if (await mayBeMailed(call, 'MAGIC_LINK', user))
      await transaction(call, (tx) => sendLink(tx, request, user));
  });
}

async function spendLink<Result>(
  call: Call,
  token: string,
  use: (tx: Call, proof: Proof, link: Challenge<LinkRequest>) => Promise<Result>,
): Promise<Result> {
  requireMethod(call.application, 'MAGIC_LINK');
  const read = () => readChallenge(call, magicLink, token);
  await recordingRateLimits(
    call,
    async () => ({ ...(await claimantIn(read())), method: 'MAGIC_LINK' }),
    () => limitByToken(call, 'useToken', token, magicLink),
  );
  const { data } = await read();

  return transaction(call, async (tx) => {
    const owner = await lockMailboxOwner(tx, data.email);
    const link = await spendChallenge(tx, magicLink, token);
    if (link.userId && link.userId !== owner?.id) throw invalidToken();

    const proof = await proveMailbox(tx, 'MAGIC_LINK', data.email, owner);
    if (!proof) throw invalidToken();

    const wishes = { rememberMe: !!data.rememberMe, redirectUrl: data.redirectUrl ?? undefined };
    return use(tx, { ...proof, ...wishes }, link);
  });
}

export function signInWithMagicLink(call: Call, token: string): Promise<SignInResult> {
  return spendLink(call, token, (tx, proof) => signIn(tx, proof));
}

/**
 * Exchanges a magic link for a one-time sign-in code, which Postern's own page passes to the
 * application in a redirect.
 */
export function turnLinkIntoCode(
  call: Call,
  token: string,
  { keepsChallenge }: { keepsChallenge: boolean },
): Promise<string> {
  return spendLink(call, token, (tx, proof, { id, data }) =>
    issueSignInCode(tx, proof, keepsChallenge ? data.codeChallenge : null, id),
  );
}
