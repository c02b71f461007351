import { operations } from './generated/operations.ts';
import type { SessionKeeper } from './keep-session.ts';
import type { SentOperation } from './read-operation.ts';
import type { Answer } from './request.ts';
import type { AccessGrant, StoredSession } from './session.ts';
import { endedBy } from './session-end.ts';

/** Mutations that end the session, with the cause to tell the person. A plain sign-out needs none. */
const ENDS_SESSION = new Map([
  ['signOut', undefined],
  ['handOverSession', undefined],
  ['signOutEverywhere', endedBy('signed_out_everywhere')],
  ['deleteMyAccount', endedBy('user_deleted')],
]);

/** Mutations that may end the session or change its claims. The client refreshes to find out. */
const MAY_CHANGE_SESSION = new Set([
  'revokeSession',
  'revokeRefreshToken',
  'discardSession',
  'signOutOfBrowser',
  'revokeDevice',
  'resetPassword',
  'verifyEmail',
  'completeEmailVerification',
  'confirmEmailChange',
]);

function isGrant(value: unknown): value is AccessGrant & { __typename?: string } {
  const { accessToken } = Object(value);
  return typeof accessToken === 'string' && /^eyJ[\w-]+\.eyJ[\w-]+\.[\w-]+$/.test(accessToken);
}

/**
 * Updates the stored session from a mutation's response. Only the top-level payloads and their
 * `signIn` field are searched for tokens, because deeper fields can contain JSON from other users.
 */
export async function followAnswer(
  keeper: SessionKeeper,
  used: StoredSession | null,
  { isMutation, fields }: SentOperation,
  { data }: Answer,
): Promise<void> {
  if (!isMutation) return;

  for (const [key, payload] of Object.entries(data ?? {})) {
    const name = fields?.get(key) ?? key;
    // Behind a gateway, another subgraph's mutation may return tokens that are not Postern's.
    if (fields && !Object.hasOwn(operations, name)) continue;

    // Confirming a first factor can finish a sign-in.
    const grant = [payload, Object(payload).signIn].find(isGrant);

    if (grant) {
      const { __typename, refreshToken, csrfToken } = grant;
      await keeper.adopt(grant, __typename === 'SignedIn' || !!refreshToken || !!csrfToken);
    } else if (used && payload && ENDS_SESSION.has(name)) {
      await keeper.forget(used.session.id, ENDS_SESSION.get(name));
    } else if (name === 'trustBrowser' && typeof Object(payload).token === 'string') {
      await keeper.keepTrustToken(Object(payload).token);
    } else if (used && payload && MAY_CHANGE_SESSION.has(name)) {
      await keeper.refresh(used).catch(() => {});
    }
  }
}
