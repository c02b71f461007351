import type { Call } from '../../../core/call/call.ts';
import { hookUrlOf, signingKeysOf } from '../../../core/hooks/hook-secrets.ts';
import { type HookKind, hookKinds, type StoredHook } from '../../../db/entities/application.ts';
import { safeEqual } from '../../../platform/crypto/tokens.ts';
import { SECRET_PREFIX } from '../../../platform/outbound/standard-webhooks.ts';
import { readApplicationRow } from '../applications/read-applications.ts';

export interface Hook extends Pick<StoredHook, 'timeoutMilliseconds' | 'onFailure' | 'enabled'> {
  applicationId: string;
  kind: HookKind;
  url: string;
  previousSecretExpiresAt: Date | null;
}

export function describeHook(
  call: Call,
  applicationId: string,
  kind: HookKind,
  stored: StoredHook,
): Hook {
  const { timeoutMilliseconds, onFailure, enabled, previous } = stored;
  const expiresAt = previous && new Date(previous.expiresAt);

  return {
    applicationId,
    kind,
    url: hookUrlOf(call, stored),
    timeoutMilliseconds,
    onFailure,
    enabled,
    previousSecretExpiresAt: expiresAt && expiresAt > call.clock.now() ? expiresAt : null,
  };
}

/** An application's hooks, in the order in which a sign-up calls them. */
export async function listHooks(call: Call, applicationId?: string | null): Promise<Hook[]> {
  const { id, hooks } = await readApplicationRow(call, applicationId ?? call.application.id);

  return hookKinds.flatMap((kind) => {
    const stored = hooks?.[kind];
    return stored ? [describeHook(call, id, kind, stored)] : [];
  });
}

export function isSecretOf(call: Call, stored: StoredHook, secret: string): boolean {
  const [key] = signingKeysOf(call, stored);
  return safeEqual(`${SECRET_PREFIX}${key}`, secret);
}
