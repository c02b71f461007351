import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { encryptHookKey } from '../../../core/hooks/hook-secrets.ts';
import type { StoredHook } from '../../../db/entities/application.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { newSigningKey, SECRET_PREFIX } from '../../../platform/outbound/standard-webhooks.ts';
import { changeHook } from './change-hook.ts';
import { hookKey, hookSecret } from './hook-input.ts';
import { describeHook, type Hook } from './read-hooks.ts';

const rotation = hookKey.extend({
  secret: hookSecret.nullish(),
  overlapSeconds: z
    .int()
    .min(0)
    .max(7 * DAY)
    .nullish(),
});

export function newHookSecret(): string {
  return SECRET_PREFIX + newSigningKey();
}

export function encryptSecret(call: Call, secret: string): string {
  return encryptHookKey(call, secret.slice(SECRET_PREFIX.length));
}

/** The old secret signs too for a while, so that the receiver can change over without a gap. */
export function withSecret(
  call: Call,
  hook: StoredHook,
  secret: string,
  overlapSeconds = DAY,
): StoredHook {
  const expiresAt = addSeconds(call.clock.now(), overlapSeconds).toISOString();
  const previous = overlapSeconds > 0 ? { encryptedKey: hook.encryptedKey, expiresAt } : undefined;
  return { ...hook, encryptedKey: encryptSecret(call, secret), previous };
}

export function rotateHookSecret(
  call: Call,
  input: unknown,
): Promise<{ hook: Hook; secret: string }> {
  const given = parseInput(rotation, input);
  const secret = given.secret ?? newHookSecret();

  return changeHook(call, given, async ({ applicationId, stored, save }) => {
    if (!stored) throw notFound('hook');

    const rotated = withSecret(call, stored, secret, given.overlapSeconds ?? undefined);
    await save(rotated, 'hook.secret_rotated');
    return { hook: describeHook(call, applicationId, given.kind, rotated), secret };
  });
}
