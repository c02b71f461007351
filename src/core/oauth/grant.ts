import { z } from 'zod';
import type { GrantedAccess } from '../../db/entities/session.ts';

/** What `signIn` needs to open a session for an OAuth client. */
export const grantRequest = z.object({
  clientId: z.string(),
  resourceId: z.string().nullable(),
  access: z.object({
    audience: z.string(),
    scopes: z.array(z.string()),
    permissions: z.array(z.string()),
  }),
  /** True if the grant outlasts the browser session, as that of an agent or a command line does. */
  detached: z.boolean(),
  /**
   * Set if the user has just approved this, so that `signIn` stores their consent. With `host`, that
   * counts only for requests that return there.
   */
  approval: z.object({ host: z.string().optional() }).optional(),
  /** How long the client has to take the grant up. */
  pendingSeconds: z.number(),
});

export type GrantRequest = z.output<typeof grantRequest>;

export function allScopesOf({ scopes, permissions }: GrantedAccess): string[] {
  return [...scopes, ...permissions];
}
