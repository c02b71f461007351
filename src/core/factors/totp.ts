import { Secret, TOTP } from 'otpauth';
import { z } from 'zod';
import { Factor } from '../../db/entities/factor.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import type { Call } from '../call/call.ts';

const PURPOSE = 'totp-secret';
const SECRET_BYTES = 20;
/** Also accept the time steps before and after the current one, to allow for clock drift. */
const WINDOW = 1;

/** Postern's own secrets use the defaults, which every app supports. Imported ones may not. */
export const totpSettings = z.object({
  secret: z
    .string()
    .transform((text) => text.replace(/[\s=-]/g, '').toUpperCase())
    .pipe(
      z
        .string()
        .regex(/^[A-Z2-7]{16,256}$/, untranslated('Must be 16 to 256 characters of base32.')),
    ),
  algorithm: z.enum(['SHA1', 'SHA256', 'SHA512']).default('SHA1'),
  digits: z.number().int().min(6).max(8).default(6),
  period: z.number().int().min(10).max(300).default(30),
});

export type TotpSettings = z.output<typeof totpSettings>;

export function newTotpSettings(): TotpSettings {
  return totpSettings.parse({ secret: new Secret({ size: SECRET_BYTES }).base32 });
}

/** Encrypts TOTP settings for storage in `Factor.encryptedSecret`. */
export function encryptTotp({ secrets }: Pick<Call, 'secrets'>, settings: TotpSettings): string {
  return secrets.encrypt(PURPOSE, JSON.stringify(settings));
}

export function decryptTotp({ secrets }: Pick<Call, 'secrets'>, encrypted: string): TotpSettings {
  return totpSettings.parse(JSON.parse(secrets.decrypt(PURPOSE, encrypted)));
}

/** Stores a secret that is already in the user's app as a confirmed factor, and returns its id. */
export async function storeTotp(
  tx: Call,
  userId: string,
  settings: z.input<typeof totpSettings>,
  label: string | null = null,
): Promise<string> {
  const id = newId();
  const now = tx.clock.now();
  const encryptedSecret = encryptTotp(tx, totpSettings.parse(settings));

  await tx.db.em.insert(Factor, {
    id,
    userId,
    kind: 'TOTP',
    label,
    encryptedSecret,
    createdAt: now,
    confirmedAt: now,
  });
  return id;
}

export function otpauthUri(settings: TotpSettings, issuer: string, account: string): string {
  // Remove colons, because authenticator apps split the label into issuer and account at one.
  const names = { issuer: issuer.replaceAll(':', ' '), label: account.replaceAll(':', ' ') };
  return new TOTP({ ...settings, ...names }).toString();
}

/**
 * Accepts a code only if its time step is later than the last accepted one, which prevents replay.
 * Only one of several concurrent callers succeeds.
 */
export async function spendTotp(call: Call, factor: Factor, code: string): Promise<boolean> {
  if (!factor.encryptedSecret || !/^\d+$/.test(code)) return false;

  const totp = new TOTP(decryptTotp(call, factor.encryptedSecret));
  const timestamp = call.clock.now().getTime();
  const drift = totp.validate({ token: code, timestamp, window: WINDOW });
  if (drift === null) return false;

  const stepEnd = new Date((totp.counter({ timestamp }) + drift + 1) * totp.period * 1000);
  const unspent = { id: factor.id, $or: [{ spentUntil: null }, { spentUntil: { $lt: stepEnd } }] };
  return (await call.db.em.nativeUpdate(Factor, unspent, { spentUntil: stepEnd })) > 0;
}
