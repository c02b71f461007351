import { createHmac, randomBytes } from 'node:crypto';
import { unixSeconds } from '../clock.ts';

/** A secret, as its receiver is given it, is this prefix and the key in base64. */
export const SECRET_PREFIX = 'whsec_';

export function newSigningKey(): string {
  return randomBytes(32).toString('base64');
}

interface Message {
  id: string;
  sentAt: Date;
  body: string;
}

/** The headers of Standard Webhooks, with a signature by each of the keys. */
export function signMessage(keys: string[], { id, sentAt, body }: Message): Record<string, string> {
  const timestamp = String(unixSeconds(sentAt));

  const signatures = keys.map((key) => {
    const hmac = createHmac('sha256', Buffer.from(key, 'base64'));
    return `v1,${hmac.update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  });
  return {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signatures.join(' '),
  };
}
