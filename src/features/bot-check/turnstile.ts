import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unavailable } from '../../platform/errors/errors.ts';
import { createOutbound } from '../../platform/outbound/outbound.ts';

const TIMEOUT_MILLISECONDS = 5000;

const verdictSchema = z.object({
  success: z.boolean(),
  'error-codes': z.array(z.string()).default([]),
});

/** The codes that are about the token. Any other is a fault of the set-up, or of Cloudflare. */
const BAD_TOKEN = ['missing-input-response', 'invalid-input-response', 'timeout-or-duplicate'];

async function askCloudflare({ config, remote }: Call, token: string): Promise<boolean> {
  if (!config.turnstileSecretKey) throw new Error('TURNSTILE_SECRET_KEY is not set.');

  const url = new URL('/turnstile/v0/siteverify', config.turnstileUrl);
  const body = new URLSearchParams({ secret: config.turnstileSecretKey, response: token });
  if (remote.ip) body.set('remoteip', remote.ip);

  // The operator set this host, and it may be a proxy of their own.
  const outbound = createOutbound([url.hostname]);
  try {
    const response = await outbound.fetch(url, {
      method: 'POST',
      body,
      timeoutMs: TIMEOUT_MILLISECONDS,
    });
    const { success, 'error-codes': codes } = verdictSchema.parse(await response.json());
    if (success || codes.every((code) => BAD_TOKEN.includes(code))) return success;

    throw new Error(`Turnstile answered ${codes.join(', ')}.`);
  } finally {
    await outbound.close();
  }
}

/** Whether Turnstile accepts a token, which it does once. While it cannot say, nobody passes. */
export async function spendTurnstileToken(call: Call, token: string): Promise<boolean> {
  try {
    return await askCloudflare(call, token);
  } catch (err) {
    call.log.error({ err }, 'Turnstile could not check a token, so the request was refused');
    throw unavailable(errorTexts.botCheckUnavailable(), err, 5);
  }
}
