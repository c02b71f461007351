import { z } from 'zod';
import { findDomainOfUser } from '../../../core/access/proven-domain.ts';
import { listsRedirectUrl, withParameters } from '../../../core/applications/redirect-url.ts';
import { type Call, signedInUser } from '../../../core/call/call.ts';
import { releaseSession } from '../../../core/sessions/pass-on-session.ts';
import { type Proof, proof } from '../../../core/sign-in/proof.ts';
import {
  codeChallenge,
  HAND_OVER_PREFIX,
  issueSignInCode,
  SIGN_IN_CODE_SECONDS,
} from '../../../core/sign-in/sign-in-code.ts';
import { lockUser } from '../../../core/users/find-user.ts';
import { transaction } from '../../../db/database.ts';
import type { Session } from '../../../db/entities/session.ts';
import type { User } from '../../../db/entities/user.ts';
import { addSeconds, MINUTE } from '../../../platform/clock.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { flowState, type Redirect } from './start-flow.ts';

/** For how long a magic link's session may be handed over without PKCE. */
const UNBOUND_SECONDS = 15 * MINUTE;

const handOverInput = z.object({
  redirectUrl: z.string(),
  codeChallenge: codeChallenge.nullish(),
  state: flowState.nullish(),
});

/**
 * A magic link may be opened on a device where the application holds no verifier. Its code then has
 * no challenge, as when the application asks for the link itself.
 */
function mayGoUnbound({ clock }: Call, { method, createdAt }: Session): boolean {
  return method === 'MAGIC_LINK' && clock.now() < addSeconds(createdAt, UNBOUND_SECONDS);
}

async function proofOf(tx: Call, user: User, session: Session, token: string): Promise<Proof> {
  const domain = session.method === 'SSO' ? await findDomainOfUser(tx, user) : null;

  return {
    userId: user.id,
    credentialsVersion: user.credentialsVersion,
    method: proof.shape.method.parse(session.method),
    amr: session.amr,
    connectionId: domain?.connectionId,
    deviceId: session.deviceId ?? undefined,
    handedOver: token,
  };
}

/**
 * Gives the caller's session to the application, by a one-time code. No second session is opened,
 * so nothing about it grows stronger or younger. It takes the newest refresh token, which no API
 * key has, and no service that was shown an access token.
 */
export async function handOverSession(
  call: Call,
  refreshToken: string,
  input: unknown,
): Promise<Redirect> {
  const { redirectUrl, codeChallenge: challenge, state } = parseInput(handOverInput, input);
  if (!listsRedirectUrl(call.application, redirectUrl)) {
    throw badInput(
      'redirectUrl',
      untranslated("Must be one of the application's redirect URLs, exactly."),
    );
  }

  const code = await transaction(call, async (tx) => {
    const user = await lockUser(tx, signedInUser(tx).user.id);
    const session = await releaseSession(tx, refreshToken, SIGN_IN_CODE_SECONDS);
    if (!challenge && !mayGoUnbound(tx, session))
      throw badInput('codeChallenge', errorTexts.required());

    const proven = await proofOf(tx, user, session, refreshToken);
    return HAND_OVER_PREFIX + (await issueSignInCode(tx, proven, challenge));
  });
  return { url: withParameters(redirectUrl, { code, state }), expiresIn: SIGN_IN_CODE_SECONDS };
}
