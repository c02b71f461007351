import type { MembershipState } from '../../core/access/membership-state.ts';
import { traitsOf } from '../../core/call/actor-traits.ts';
import { networkOf } from '../../platform/formats/ip-address.ts';
import type { HttpCall } from '../http/http-call.ts';
import { createMeter, type Meter } from './meter/meter.ts';
import type { Turns } from './meter/turns.ts';
import { whenOver } from './meter/when-over.ts';

export interface Context extends HttpCall {
  /** Whether a mutation of this document has run, which may have changed who the caller is. */
  mutated: boolean;
  /** The caller's memberships that a query has read so far, by organization id. */
  memberships?: Map<string, Promise<MembershipState | null>>;
  meter: Meter;
}

/** All of a user's sessions and API keys are one caller. Anyone else is told apart by network. */
function callerOf({ actor, remote }: HttpCall): string {
  const { principalId, credential } = traitsOf(actor);
  return principalId ?? `${credential?.id ?? 'anonymous'}:${networkOf(remote.ip ?? 'unknown')}`;
}

export function createContext(call: HttpCall, turns: Turns): Context {
  const meter = createMeter(turns, () => ({
    caller: callerOf(context),
    // A retry with the same Idempotency-Key may come for the answer of a mutation.
    over: whenOver(call.reply, () => context.mutated),
  }));

  const context: Context = Object.assign(call, { mutated: false, meter });
  return context;
}
