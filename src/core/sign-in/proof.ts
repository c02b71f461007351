import { z } from 'zod';
import { signInMethods } from '../applications/sign-in-methods.ts';

/** What a method has shown about who is there. It is plain data, so a ticket can carry it. */
export const proof = z.object({
  userId: z.string(),
  /** The user's `credentialsVersion` when the method checked. A later one voids the proof. */
  credentialsVersion: z.number(),
  method: z.enum(signInMethods),
  /** RFC 8176 values for everything shown so far. */
  amr: z.array(z.string()),
  /** Two different factors have been shown. */
  mfa: z.boolean().optional(),
  /** An address that the person has shown to be theirs. */
  provenEmail: z.string().optional(),
  /** The SSO connection that proved the person. */
  connectionId: z.string().optional(),
  rememberMe: z.boolean().optional(),
  /** An allowed URL that the person asked to end up at. */
  redirectUrl: z.string().optional(),
  /** The organization to make active. */
  organizationId: z.string().optional(),
  deviceId: z.string().optional(),
});

export type Proof = z.output<typeof proof>;
