import type { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { encryptHookUrl, hookUrlOf } from '../../../core/hooks/hook-secrets.ts';
import type { StoredHook } from '../../../db/entities/application.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeHook } from './change-hook.ts';
import { hookDefaults, hookKey, hookSecret, hookSettings, hookUrl } from './hook-input.ts';
import { encryptSecret, newHookSecret, withSecret } from './hook-secret.ts';
import { describeHook, type Hook, isSecretOf } from './read-hooks.ts';

const SETTINGS = hookSettings.keyof().options;

type Settings = Pick<StoredHook, (typeof SETTINGS)[number]>;

function setInput(call: Call) {
  const url = hookUrl(call).nullish();
  return hookKey.extend({ ...hookSettings.shape, url, secret: hookSecret.nullish() });
}

type Given = z.output<ReturnType<typeof setInput>>;

function settingsOf(given: Given, before: Settings): Settings {
  return {
    timeoutMilliseconds: given.timeoutMilliseconds ?? before.timeoutMilliseconds,
    onFailure: given.onFailure ?? before.onFailure,
    enabled: given.enabled ?? before.enabled,
  };
}

function edit(call: Call, stored: StoredHook, given: Given) {
  const { url, secret } = given;
  let hook = { ...stored, ...settingsOf(given, stored) };
  const fields: string[] = SETTINGS.filter((field) => hook[field] !== stored[field]);

  if (url && url !== hookUrlOf(call, stored)) {
    hook.encryptedUrl = encryptHookUrl(call, url);
    fields.push('url');
  }
  if (secret && !isSecretOf(call, stored, secret)) {
    hook = withSecret(call, hook, secret);
    fields.push('secret');
  }
  return { hook, fields };
}

/**
 * Creates an application's hook of one kind, or changes the fields that are given. If that changes
 * nothing, it writes nothing. `secret` is returned only if it was made here.
 */
export function setHook(
  call: Call,
  input: unknown,
): Promise<{ hook: Hook; secret: string | null }> {
  const given = parseInput(setInput(call), input);
  const { kind, url } = given;

  return changeHook(call, given, async ({ applicationId, stored, save }) => {
    if (stored) {
      const { hook, fields } = edit(call, stored, given);
      if (fields.length > 0) await save(hook, 'hook.updated', { fields });
      return { hook: describeHook(call, applicationId, kind, hook), secret: null };
    }

    if (!url) throw badInput('url', untranslated('Is required for a new hook.'));
    const secret = given.secret ?? newHookSecret();
    const hook = {
      encryptedUrl: encryptHookUrl(call, url),
      encryptedKey: encryptSecret(call, secret),
      ...settingsOf(given, hookDefaults),
    };

    // The rest of the URL may hold a secret of the receiver.
    await save(hook, 'hook.created', { host: new URL(url).host });
    return {
      hook: describeHook(call, applicationId, kind, hook),
      secret: given.secret ? null : secret,
    };
  });
}

/** Deleting a hook that is not there succeeds, so it is safe to repeat. */
export function deleteHook(call: Call, input: unknown): Promise<void> {
  return changeHook(call, parseInput(hookKey, input), async ({ stored, save }) => {
    if (stored) await save(null, 'hook.deleted');
  });
}
