import type { MembershipState } from '../../core/access/membership-state.ts';
import type { HttpCall } from '../http/http-call.ts';

export interface Context extends HttpCall {
  /** Whether a mutation of this document has run, which may have changed who the caller is. */
  mutated: boolean;
  /** The caller's memberships that a query has read so far, by organization id. */
  memberships?: Map<string, Promise<MembershipState | null>>;
}

export function createContext(call: HttpCall): Context {
  return Object.assign(call, { mutated: false });
}
