import { adminKeyOf, traitsOf } from '../../core/call/actor-traits.ts';
import { type Call, limitByIp } from '../../core/call/call.ts';
import { LARGE_ANSWER_BYTES, MAX_STORED_BYTES } from './limits.ts';
import type { StoredAnswer } from './stored-answers.ts';

/** Bounds how much of the database one caller's answers can fill in the day that they are kept. */
export async function mayStore(call: Call, answer: StoredAnswer): Promise<boolean> {
  const bytes = Buffer.byteLength(JSON.stringify(answer));
  if (bytes <= LARGE_ANSWER_BYTES) return true;
  if (bytes > MAX_STORED_BYTES) return false;

  const spender = traitsOf(call.actor).principalId ?? adminKeyOf(call.actor)?.id;
  const spent = spender
    ? call.rateLimits.spend('largeAnswer', spender)
    : limitByIp(call, 'largeAnswer');

  return spent.then(
    () => true,
    () => false,
  );
}
