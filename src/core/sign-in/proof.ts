import { z } from 'zod';
import { signInMethods } from '../applications/sign-in-methods.ts';
import { grantRequest } from '../oauth/grant.ts';

/**
 * What a sign-in method has established about the user. It is plain data, so a ticket can store it.
 */
export const proof = z.object({
  userId: z.string(),
  /**
   * The user's `credentialsVersion` when the method ran. The proof is invalid once that changes.
   */
  credentialsVersion: z.number(),
  method: z.enum(signInMethods),
  /** The RFC 8176 values of every authentication method used so far. */
  amr: z.array(z.string()),
  /** True if the user has authenticated with two different factors. */
  mfa: z.boolean().optional(),
  /** An email address that the user has proven to own. */
  provenEmail: z.string().optional(),
  /** The SSO connection that authenticated the user. */
  connectionId: z.string().optional(),
  /** Of the OAuth provider that authenticated the user, as `identitySpaceOf` writes it. */
  identitySpace: z.string().optional(),
  /** True if proving the address removed a password that was set before it was verified. */
  passwordRemoved: z.boolean().optional(),
  /** The browser session that kept this proof, and its times in milliseconds. */
  reused: z
    .object({ browserSessionId: z.string(), authTime: z.number(), signedInAt: z.number() })
    .optional(),
  /** True if a provider's answer went to an application, and not to Postern's own pages. */
  sentToApplication: z.boolean().optional(),
  /** What an OAuth client gets, if the session is for one. */
  grant: grantRequest.optional(),
  /** The refresh token of a session that a code passes on. No other session is opened. */
  handedOver: z.string().optional(),
  rememberMe: z.boolean().optional(),
  /** An allowed URL that the user asked to be sent to after signing in. */
  redirectUrl: z.string().optional(),
  /** The organization to make active. Null is none, and undefined the user's home organization. */
  organizationId: z.string().nullish(),
  deviceId: z.string().optional(),
});

export type Proof = z.output<typeof proof>;
