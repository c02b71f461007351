import { type Call, signedInUser } from '../../../core/call/call.ts';
import { spendChallenge } from '../../../core/challenges.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { sendMail } from '../../../core/mail.ts';
import {
  closeBrowserSessionsOf,
  spareBrowserSessions,
} from '../../../core/sessions/end/close-browser-sessions.ts';
import { checkCodeVerifier } from '../../../core/sign-in/sign-in-code.ts';
import { addIdentity, removeIdentity, SSO_PROVIDER } from '../../../core/users/identities.ts';
import { invalidateProofs } from '../../../core/users/invalidate-proofs.ts';
import { requireWayToSignIn } from '../../../core/users/ways-to-sign-in.ts';
import { transaction } from '../../../db/database.ts';
import { Identity } from '../../../db/entities/identity.ts';
import { OAuthProvider } from '../../../db/entities/oauth-provider.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, invalidToken, notFound } from '../../../platform/errors/errors.ts';
import { lockOwnAccount } from '../../account/lock-own-account.ts';
import { tellOfNewIdentity } from '../redirect-flow/identity-account.ts';
import { linkCode } from '../redirect-flow/link-code.ts';
import { issueFlowTicket, type Redirect, readFlowRequest } from '../redirect-flow/start-flow.ts';
import { oauthUpstream } from './oauth-upstream.ts';

export function listIdentities(call: Call): Promise<Identity[]> {
  const userId = signedInUser(call).user.id;

  return call.db.em.find(Identity, { userId }, { orderBy: { id: 'asc' } });
}

export async function startIdentityLink(
  call: Call,
  input: { provider: string },
): Promise<Redirect> {
  const { user, session } = signedInUser(call);
  const upstream = await oauthUpstream(call, input.provider);
  const linkFor = { userId: user.id, sessionId: session.id };

  return issueFlowTicket(call, upstream, { ...readFlowRequest(call, upstream, input), linkFor });
}

/**
 * Links an identity to the caller's account, even if its address is a different one. The code is
 * spent by the first attempt, whether or not that succeeds.
 */
export async function linkIdentity(
  call: Call,
  input: { linkCode: string; codeVerifier: string },
): Promise<Identity> {
  const { data } = await spendChallenge(call, linkCode, input.linkCode);
  if (data.sessionId !== signedInUser(call).session.id) throw invalidToken(linkCode.noun);
  checkCodeVerifier(data.codeChallenge, input.codeVerifier);

  return transaction(call, async (tx) => {
    const user = await lockOwnAccount(tx);
    const { identity, added } = await addIdentity(tx, user.id, data.identity);

    if (added) await tellOfNewIdentity(tx, user, data.providerName);
    return identity;
  });
}

/** The slug stands in for a provider that was removed, or that only another application has. */
async function providerNameOf(call: Call, { provider: slug }: Identity): Promise<string> {
  const where = { applicationId: call.application.id, slug };
  return (await call.db.em.findOne(OAuthProvider, where))?.name ?? slug;
}

export function unlinkIdentity(call: Call, identityId: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'identity.unlinked',
    userId: signedInUser(call).user.id,
    data: { identityId },
  });

  return transaction(call, async (tx) => {
    const user = await lockOwnAccount(tx);
    const identity = await tx.db.em.findOne(Identity, { id: identityId, userId: user.id });
    if (!identity) throw notFound('identity');

    // The first sign-in of an SSO identity creates a membership, so a removed member could rejoin
    // by unlinking theirs.
    if (identity.provider === SSO_PROVIDER) {
      throw forbidden('SSO_IDENTITY', errorTexts.identityOfSso());
    }

    await removeIdentity(tx, identity);
    await requireWayToSignIn(tx, user);
    // Cancels any sign-in that the unlinked account has started and not yet finished.
    await invalidateProofs(tx, user);
    const elsewhere = { method: 'OAUTH', exceptId: signedInUser(tx).session.id };
    await closeBrowserSessionsOf(tx, user.id, elsewhere, 'identity_unlinked');
    await spareBrowserSessions(tx, user);

    await sendMail(tx, user, 'identityUnlinked', { provider: await providerNameOf(tx, identity) });
  }).catch(ifRepeated);
}
