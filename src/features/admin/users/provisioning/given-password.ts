import type { Call } from '../../../../core/call/call.ts';
import { refuseWeakPassword } from '../../../../core/users/passwords/password-rules.ts';
import { errorTexts } from '../../../../platform/errors/error-texts.ts';
import { badInput } from '../../../../platform/errors/errors.ts';
import { untranslated } from '../../../../platform/errors/wording.ts';
import { UnusableHashError } from '../../../../platform/passwords/foreign-hashes/foreign-hash.ts';
import { parseHash } from '../../../../platform/passwords/foreign-hashes/parse-hash.ts';
import {
  fromStoredForm,
  isForeignHash,
  toStoredForm,
} from '../../../../platform/passwords/foreign-hashes/stored-form.ts';
import { createWorkQueue } from '../../../../platform/queues/work-queue.ts';

export interface GivenPassword {
  password?: string | null;
  passwordHash?: string | null;
}

const MAX_WAITING = 1000;

/**
 * Admins' passwords enter the hasher one at a time, so that a backend which creates users in
 * parallel leaves the rest of it to sign-ins.
 */
const inLine = createWorkQueue(1, MAX_WAITING, errorTexts.busyWithPasswords());

function storedFormOf(hash: string): string {
  try {
    return toStoredForm(isForeignHash(hash) ? fromStoredForm(hash) : parseHash(hash));
  } catch (error) {
    if (!(error instanceof UnusableHashError)) throw error;
    throw badInput('passwordHash', untranslated(`Is unusable: ${error.message}.`));
  }
}

/**
 * Returns the hash to store for the password or hash that an admin gave, or null if they gave
 * neither. It may take a while, so call it before a transaction.
 */
export async function hashGivenPassword(
  call: Call,
  { password, passwordHash }: GivenPassword,
  email: string,
): Promise<string | null> {
  if (password == null) return passwordHash == null ? null : storedFormOf(passwordHash);
  if (passwordHash != null) {
    throw badInput('passwordHash', untranslated('Must be left out when `password` is given.'));
  }

  await call.rateLimits.spend('adminPassword', call.application.directoryId);
  await refuseWeakPassword(call, 'password', password, email);
  return inLine(() => call.hasher.hash(password));
}
