import type { StoredHook } from '../../db/entities/application.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { OutboundError } from '../../platform/outbound/outbound-error.ts';
import { signMessage } from '../../platform/outbound/standard-webhooks.ts';
import type { Call } from '../call/call.ts';
import { failed, readAnswer, type Verdict } from './hook-answer.ts';
import { hookLimits } from './hook-limits.ts';
import { hookUrlOf, signingKeysOf } from './hook-secrets.ts';
import type { Question } from './question.ts';

/** The id is signed, and a webhook's never starts so. Neither can therefore pass for the other. */
const ID_PREFIX = 'hook_';

/** Calls a hook once. No lock or database connection may be held. */
export async function sendQuestion(
  call: Call,
  hook: StoredHook,
  { kind, data, expected }: Question,
  { test } = { test: false },
): Promise<Verdict> {
  const { application, remote } = call;
  const id = ID_PREFIX + newId();
  const sentAt = call.clock.now();

  // Receivers depend on these names.
  const body = JSON.stringify({
    id,
    type: kind,
    timestamp: sentAt.toISOString(),
    test,
    directoryId: application.directoryId,
    applicationId: application.id,
    request: { ip: remote.ip, userAgent: remote.userAgent, country: remote.country ?? null },
    data,
  });

  try {
    const response = await call.outbound.fetch(hookUrlOf(call, hook), {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Postern-Hooks',
        ...signMessage(signingKeysOf(call, hook), { id, sentAt, body }),
      },
      body,
      timeoutMs: hook.timeoutMilliseconds,
      maxBytes: hookLimits.answer.max,
    });
    return readAnswer(response.status, await response.text(), expected);
  } catch (error) {
    if (!(error instanceof OutboundError)) throw error;
    return failed(error.failure === 'REFUSED' ? 'URL_REFUSED' : error.failure, error.message);
  }
}
