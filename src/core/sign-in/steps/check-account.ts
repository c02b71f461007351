import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { requireMethod } from '../../applications/application.ts';
import type { Call } from '../../call/call.ts';
import { requireEnabled } from '../../users/require-enabled.ts';
import type { Attempt } from '../step.ts';

/**
 * Throws unless the method is allowed, the account is usable, and the user's credentials have not
 * changed since the proof was made.
 */
export async function checkAccount(
  tx: Call,
  { user, proof }: Pick<Attempt, 'user' | 'proof'>,
): Promise<undefined> {
  requireMethod(tx.application, proof.method);

  if (user.status === 'DELETED' || user.credentialsVersion !== proof.credentialsVersion) {
    throw new PosternError('INVALID_CREDENTIALS', errorTexts.credentialsChanged());
  }
  requireEnabled(user);
}
