import { z } from 'zod';
import { totpSettings } from '../../core/factors/totp.ts';
import { emailAddress } from '../../platform/formats/email-address.ts';
import { lineOfText } from '../../platform/formats/input.ts';

export const MAX_LABEL_LENGTH = 255;

const time = z.iso.datetime().nullable().default(null);
const base64url = z.base64url().min(1).max(2048);

const common = z.object({
  label: lineOfText(MAX_LABEL_LENGTH).nullable().default(null),
  isDefault: z.boolean().default(false),
  createdAt: time,
  lastUsedAt: time,
});

/** A confirmed factor, as Postern's own export has it. */
export const factorRecord = z.discriminatedUnion('kind', [
  common.extend({ kind: z.literal('TOTP'), ...totpSettings.shape, spentUntil: time }),
  common.extend({ kind: z.literal('SMS'), destination: z.e164() }),
  common.extend({ kind: z.literal('EMAIL'), destination: emailAddress }),
  common.extend({
    kind: z.literal('PASSKEY'),
    relyingPartyId: lineOfText(255),
    credentialId: base64url,
    publicKey: base64url,
    signCount: z.int().min(0).nullable(),
    transports: z.array(lineOfText(32)).max(16).nullable(),
    backedUp: z.boolean().nullable(),
    userVerified: z.boolean().nullable().default(null),
  }),
]);

export type FactorRecord = z.output<typeof factorRecord>;
