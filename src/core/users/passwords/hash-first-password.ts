import { requireMethod } from '../../applications/application.ts';
import type { Call } from '../../call/call.ts';
import { hashInTurn } from './hash-in-turn.ts';
import { checkPasswordRules } from './password-rules.ts';

/** Validates and hashes an invited user's optional password. Returns null if they chose none. */
export async function hashFirstPassword(
  call: Call,
  password: string | null | undefined,
  email: string,
): Promise<string | null> {
  if (password == null) return null;

  requireMethod(call.application, 'PASSWORD');
  await checkPasswordRules(call, 'password', password, email, email);
  return hashInTurn(call, password);
}
