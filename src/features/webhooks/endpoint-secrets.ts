import type { WebhookEndpoint } from '../../db/entities/webhook.ts';
import type { Runtime } from '../../db/runtime.ts';
import {
  newSigningKey,
  SECRET_PREFIX,
  signMessage,
} from '../../platform/outbound/standard-webhooks.ts';

/** Where a delivery goes, and what signs it. */
export type Target = Pick<
  WebhookEndpoint,
  'encryptedUrl' | 'encryptedSecret' | 'encryptedPreviousSecret' | 'previousSecretExpiresAt'
>;

const SECRET = 'webhook-secret';
const ADDRESS = 'webhook-url';

export function encryptUrl({ secrets }: Runtime, url: string): string {
  return secrets.encrypt(ADDRESS, url);
}

export function urlOf({ secrets }: Runtime, endpoint: Target): string {
  return secrets.decrypt(ADDRESS, endpoint.encryptedUrl);
}

/** What the audit log calls an endpoint. The rest of its URL may hold a secret of the receiver. */
export function hostOf(runtime: Runtime, endpoint: Target): string {
  return new URL(urlOf(runtime, endpoint)).host;
}

export function secretOf({ secrets }: Runtime, endpoint: Target): string {
  return SECRET_PREFIX + secrets.decrypt(SECRET, endpoint.encryptedSecret);
}

/** A secret that the caller has chosen must be a valid one. */
export function newSecret(
  { secrets }: Runtime,
  chosen?: string,
): { secret: string; encryptedSecret: string } {
  const key = chosen?.slice(SECRET_PREFIX.length) ?? newSigningKey();
  return { secret: SECRET_PREFIX + key, encryptedSecret: secrets.encrypt(SECRET, key) };
}

/** The headers of Standard Webhooks. During a rotation, both secrets sign. */
export function signatureHeaders(
  { secrets, clock }: Runtime,
  endpoint: Target,
  id: string,
  body: string,
): Record<string, string> {
  const now = clock.now();

  const { encryptedSecret, encryptedPreviousSecret, previousSecretExpiresAt } = endpoint;
  const overlaps = encryptedPreviousSecret && now < (previousSecretExpiresAt ?? now);
  const keys = overlaps ? [encryptedSecret, encryptedPreviousSecret] : [encryptedSecret];

  const decrypted = keys.map((encrypted) => secrets.decrypt(SECRET, encrypted));
  return signMessage(decrypted, { id, sentAt: now, body });
}
