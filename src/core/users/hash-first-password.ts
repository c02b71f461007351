import { requireMethod } from '../applications/application.ts';
import type { Call } from '../call/call.ts';
import { checkPasswordRules } from './password-rules.ts';

/** Checks and hashes the password that an invited person may choose, if they chose one. */
export async function hashFirstPassword(
  call: Call,
  password: string | null | undefined,
  email: string,
): Promise<string | null> {
  if (password == null) return null;

  requireMethod(call.application, 'PASSWORD');
  await checkPasswordRules(call, 'password', password, email);
  return call.hasher.hash(password);
}
