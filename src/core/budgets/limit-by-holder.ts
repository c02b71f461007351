import type { BudgetName } from '../../platform/config/budgets.ts';
import { hashToken } from '../../platform/crypto/tokens.ts';
import { type Call, networkOfCall, signedInUser } from '../call/call.ts';

// A holder is someone who shows what cannot be guessed: a link, a ticket, a passkey or a session.
// Each has a small count of their own at an IP address, so that nobody else there can keep them out.

type WholeOf<Name> = Name extends `${infer Whole}PerHolder` ? Whole : never;

/** A budget by IP address of which one holder may take only a part. */
export type HeldBudget = WholeOf<BudgetName>;

/**
 * Counts a request against its holder alone. That suits a token that is no longer live, which must
 * take nothing from the others at the address. All who show no genuine token count as one holder.
 */
export function limitHolderAlone(
  call: Call,
  budget: HeldBudget,
  holder: string | undefined,
): Promise<void> {
  return call.rateLimits.spend(`${budget}PerHolder`, `${networkOfCall(call)}:${holder ?? ''}`);
}

/**
 * Counts a request against its holder, and then against all the holders at the address. What
 * anyone may ask for is counted apart from them, by `limitByIp`.
 */
export async function limitByHolder(
  call: Call,
  budget: HeldBudget,
  holder: string | undefined,
): Promise<void> {
  await limitHolderAlone(call, budget, holder);
  if (holder) await call.rateLimits.spend(budget, `${networkOfCall(call)}:holders`);
}

export function limitBySession(call: Call, budget: HeldBudget): Promise<void> {
  return limitByHolder(call, budget, signedInUser(call).session.id);
}

/**
 * Counts the use of a challenge of one of `kinds`. A user's challenges of one kind have one holder,
 * so collecting them gains nothing. It leaves refusing an invalid token to the caller.
 */
export async function limitByToken(
  call: Call,
  budget: HeldBudget,
  token: string,
  ...kinds: { purpose: string }[]
): Promise<void> {
  const found = await call.db.kysely
    .selectFrom('challenges')
    .select(['id', 'purpose', 'userId', 'spentAt', 'expiresAt'])
    .where('tokenHash', '=', hashToken(token.trim()))
    .executeTakeFirst();
  if (!found || !kinds.some(({ purpose }) => purpose === found.purpose)) {
    return limitHolderAlone(call, budget, undefined);
  }

  const holder = `${found.purpose}:${found.userId ?? found.id}`;
  const isLive = !found.spentAt && found.expiresAt > call.clock.now();
  return isLive ? limitByHolder(call, budget, holder) : limitHolderAlone(call, budget, holder);
}
