import { Factor } from '../../db/entities/factor.ts';
import { notFound } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';

/** Sorts the default factor first, and the rest from oldest to newest. */
const ORDER = { orderBy: { isDefault: 'desc', id: 'asc' } } as const;

export function confirmedFactors(call: Call, userId: string): Promise<Factor[]> {
  return call.db.em.find(Factor, { userId, confirmedAt: { $ne: null } }, ORDER);
}

/** Returns the confirmed factors, and the pending ones whose setup has not expired. */
export function allFactors(call: Call, userId: string | string[]): Promise<Factor[]> {
  const alive = [{ expiresAt: null }, { expiresAt: { $gt: call.clock.now() } }];
  return call.db.em.find(Factor, { userId, $or: alive }, ORDER);
}

export function pickFactor(factors: Factor[], id: string): Factor {
  const factor = factors.find((one) => one.id === id.toLowerCase());
  if (!factor) throw notFound('factor');
  return factor;
}
