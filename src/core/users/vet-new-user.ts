import type { User } from '../../db/entities/user.ts';
import { newId } from '../../platform/crypto/ids.ts';
import type { SignInMethod } from '../applications/sign-in-methods.ts';
import type { Call } from '../call/call.ts';
import { askHook } from '../hooks/ask-hook.ts';
import { hookOf, hookUserOf } from '../hooks/question.ts';
import { metadataAnswer } from './hook-metadata.ts';

export interface NewUser {
  /** The address must already be normalized. */
  email: string;
  emailVerified?: boolean;
  passwordHash?: string | null;
  displayName?: string | null;
  locale?: string | null;
  metadata?: Record<string, unknown> | null;
  pendingOrganization?: User['pendingOrganization'];
  /** Set once the application's hook has allowed this user, under this id. */
  vetted?: { id: string; adminMetadata?: Record<string, unknown> | null };
}

export function newUserQuestion(method: SignInMethod, id: string, details: NewUser) {
  const user = hookUserOf({ ...details, id });
  const data = { user, method, organizationName: details.pendingOrganization?.name ?? null };
  return { kind: 'BEFORE_USER_CREATED', data, expected: metadataAnswer(user) } as const;
}

/**
 * Asks the application's hook about a sign-up, and returns the details with what it adds.
 * `findOrCreateUser` does this itself for an address that has no account. A sign-up that has not
 * proven its address must call this first, whether or not there is an account, and outside
 * `withEvenTiming`. Otherwise the hook's refusal, or the time that it takes, would show which.
 */
export async function vetNewUser<Details extends NewUser>(
  call: Call,
  method: SignInMethod,
  details: Details,
  id = newId(),
): Promise<Details> {
  const hook = hookOf(call, 'BEFORE_USER_CREATED');
  if (!hook) return details;

  const { metadata, adminMetadata } = await askHook(
    call,
    hook,
    newUserQuestion(method, id, details),
  );
  return { ...details, ...(metadata && { metadata }), vetted: { id, adminMetadata } };
}
