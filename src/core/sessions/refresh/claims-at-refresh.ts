import { transaction } from '../../../db/database.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import type { Claims } from '../../claims/claim-names.ts';
import { hookOf } from '../../hooks/question.ts';
import { findTokenHolder, type TokenHolder } from '../read-sessions.ts';
import { claimsWithCustom } from '../token-claims.ts';

export type Narrow = (holder: TokenHolder) => Promise<TokenHolder>;

/**
 * The claims of a refreshed token in an application that adds its own. With a hook, the session is
 * read again once the hook has answered, so that a role that was lost meanwhile is not in the token.
 */
export function claimsAtRefresh(call: Call, holder: TokenHolder, narrow?: Narrow): Promise<Claims> {
  if (!hookOf(call, 'BEFORE_TOKEN')) return claimsWithCustom(call, holder);

  return transaction(call, async (tx) => {
    const current = await findTokenHolder(tx, holder.session.id);
    if (!current) throw invalidToken('session');
    return claimsWithCustom(tx, narrow ? await narrow(current) : current);
  });
}
