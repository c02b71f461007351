import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import type { Shown } from '../../../core/sign-in/sign-in-code.ts';
import { newIdentity } from '../../../core/users/identities.ts';
import type { Provider } from '../providers/provider.ts';

/** A provider's profile, cleaned for storing. `email` is normalized, or null. */
export const visitor = z.object({
  identity: newIdentity,
  emailVouched: z.boolean(),
  name: z.string().nullable(),
});

export type Visitor = z.output<typeof visitor>;

/** Where a flow sends the browser to have the person proven: an OAuth provider or a connection. */
export interface Upstream {
  /** A flow that began with one upstream never ends with another. */
  id: string;
  /** What a person calls it. */
  name: string;
  /** The `provider` of its identities. */
  slug: string;
  /** Its routes are `/start` and `/callback` under this. */
  path: string;
  provider: Provider;
  /** Finds or makes the visitor's account. */
  admit(call: Call, visitor: Visitor): Promise<Shown>;
  /** Hears why a provider's answer led nowhere. */
  noteFailure?(call: Call, error: unknown): Promise<void>;
}

export function callbackUrlOf({ config }: Pick<Call, 'config'>, path: string): string {
  return `${config.baseUrl}${path}/callback`;
}
