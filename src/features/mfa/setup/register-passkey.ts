import { UniqueConstraintViolationException } from '@mikro-orm/core';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { requireOfferedKind } from '../../../core/factors/factor-kinds.ts';
import {
  attestation,
  creationOptions,
  registrationCeremony,
  verifyAttestation,
} from '../../../core/factors/passkeys/registration.ts';
import { transaction } from '../../../db/database.ts';
import { ChallengeRow } from '../../../db/entities/challenge.ts';
import { Factor } from '../../../db/entities/factor.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import {
  activateFactor,
  type ConfirmedFactor,
  factorLabel,
  limitFactorOwner,
  lockFactorOwner,
  requireRoom,
} from './factor-owner.ts';

const finishInput = z.object({
  passkey: attestation,
  label: factorLabel,
  mfaToken: z.string().nullish(),
});

const cancelInput = z.object({
  mfaToken: z.string().nullish(),
  reason: z
    .string()
    .regex(/^\w{1,64}$/, untranslated('Must be 1 to 64 letters, digits or underscores.'))
    .nullish(),
});

export async function startPasskeyRegistration(
  call: Call,
  mfaToken?: string | null,
): Promise<object> {
  requireOfferedKind(call.config, 'PASSKEY');
  await limitFactorOwner(call, 'passkeyOptions', mfaToken);

  return transaction(call, async (tx) => {
    const owner = await lockFactorOwner(tx, mfaToken);
    requireRoom(owner);
    return creationOptions(tx, owner, owner.factors);
  });
}

export async function finishPasskeyRegistration(
  call: Call,
  input: unknown,
): Promise<ConfirmedFactor> {
  const { passkey, label, mfaToken } = parseInput(finishInput, input);
  await limitFactorOwner(call, 'mfaConfirm', mfaToken);

  return transaction(call, async (tx) => {
    const owner = await lockFactorOwner(tx, mfaToken);
    const credential = await verifyAttestation(tx, owner, passkey);
    const id = newId();

    const added = { userId: owner.user.id, createdAt: tx.clock.now() };
    await tx.db.em
      .insert(Factor, { ...credential, ...added, id, kind: 'PASSKEY', label })
      .catch((error: unknown) => {
        if (!(error instanceof UniqueConstraintViolationException)) throw error;
        throw conflict('FACTOR_EXISTS', errorTexts.passkeyExists());
      });
    return activateFactor(tx, owner, await tx.db.em.findOneOrFail(Factor, id));
  });
}

export async function cancelPasskeyRegistration(call: Call, input: unknown): Promise<void> {
  const { mfaToken, reason } = parseInput(cancelInput, input ?? {});
  await limitFactorOwner(call, 'passkeyOptions', mfaToken);

  await transaction(call, async (tx) => {
    const userId = (await lockFactorOwner(tx, mfaToken)).user.id;
    const begun = { userId, purpose: registrationCeremony.purpose, spentAt: null };
    if ((await tx.db.em.nativeDelete(ChallengeRow, begun)) === 0) return;

    await recordEvent(tx, { type: 'mfa.passkey_registration_cancelled', userId, data: { reason } });
  });
}
