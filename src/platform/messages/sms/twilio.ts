import { z } from 'zod';
import { type Clock, unixSeconds } from '../../clock.ts';
import type { Config } from '../../config/read-config.ts';
import type { Log } from '../../log.ts';
import type { Sms } from './sms-job.ts';

// Twilio's error message contains the phone number, so only the error code is read.
const refusal = z.object({ code: z.number().optional() }).catch({});

/**
 * Sends an SMS, and throws if a retry may succeed. A message that Twilio rejects as invalid (HTTP
 * 400) is logged and dropped.
 */
export async function sendThroughTwilio(
  { config, clock, log }: { config: Config; clock: Clock; log: Log },
  sms: Sms,
  signal?: AbortSignal,
): Promise<void> {
  const { twilioUrl, twilioAccountSid, twilioAuthToken, twilioFrom = '' } = config;
  const secondsLeft = sms.expiresAt - unixSeconds(clock.now());
  if (secondsLeft < 1) return;

  const path = `/2010-04-01/Accounts/${twilioAccountSid}/Messages.json`;
  const response = await fetch(new URL(path, twilioUrl), {
    method: 'POST',
    headers: { authorization: `Basic ${btoa(`${twilioAccountSid}:${twilioAuthToken}`)}` },
    body: new URLSearchParams({
      To: sms.to,
      Body: sms.text,
      ValidityPeriod: String(secondsLeft),
      [/^MG[0-9a-f]{32}$/i.test(twilioFrom) ? 'MessagingServiceSid' : 'From']: twilioFrom,
    }),
    redirect: 'error',
    signal,
  });

  const { code } = refusal.parse(await response.json().catch(() => null));
  if (response.ok) return;
  if (response.status !== 400) {
    throw new Error(`Twilio answered HTTP ${response.status}, with error code ${code ?? 'none'}.`);
  }
  log.warn({ twilioCode: code }, 'Twilio refused a message for good');
}
