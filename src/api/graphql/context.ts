import type { MembershipState } from '../../core/access/membership-state.ts';
import type { HttpCall } from '../http/http-call.ts';
import { createMeter, type Meter } from './meter/meter.ts';
import type { Turns } from './meter/turns.ts';
import { watchRequest } from './meter/watch-request.ts';

export interface Context extends HttpCall {
  /** Whether a mutation of this document has run, which may have changed who the caller is. */
  mutated: boolean;
  /** The caller's memberships that a query has read so far, by organization id. */
  memberships?: Map<string, Promise<MembershipState | null>>;
  meter: Meter;
  turns: Turns;
}

export function createContext(call: HttpCall, turns: Turns): Context {
  const meter = createMeter(turns, (mustFinish) => watchRequest(call.reply, mustFinish));
  return Object.assign(call, { mutated: false, meter, turns });
}
