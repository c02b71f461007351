import { z } from 'zod';
import { type Call, limitByIp, signedInUser } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { requireOfferedKind } from '../../../core/factors/factor-kinds.ts';
import { allFactors, pickFactor } from '../../../core/factors/find-factors.ts';
import { guess } from '../../../core/factors/guesses.ts';
import { encryptTotp, newTotpSettings, otpauthUri } from '../../../core/factors/totp.ts';
import { invalidCode } from '../../../core/factors/typed-code.ts';
import { restsOnMailAlone } from '../../../core/sign-in/mfa-tickets.ts';
import { transaction } from '../../../db/database.ts';
import { Factor } from '../../../db/entities/factor.ts';
import { addSeconds, MINUTE } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { textableNumber } from '../../../platform/messages/sms/phone-number.ts';
import { spendFactorCode } from '../check-answer.ts';
import { sendFactorCode } from '../send-factor-code.ts';
import {
  activateFactor,
  type ConfirmedFactor,
  type FactorOwner,
  factorLabel,
  limitFactorOwner,
  lockFactorOwner,
  requireRoom,
} from './factor-owner.ts';

const PENDING_SECONDS = 15 * MINUTE;
const MAX_PENDING = 5;

const totpInput = z.object({ label: factorLabel, mfaToken: z.string().nullish() });
const smsInput = z.object({ label: factorLabel, phone: z.string() });
const emailInput = z.object({ label: factorLabel, email: emailAddress.nullish() });

type NewFactor = Pick<Factor, 'kind' | 'label'> & {
  destination?: string;
  encryptedSecret?: string;
};

export interface TotpEnrollment {
  factor: Factor;
  secret: string;
  otpauthUri: string;
}

/**
 * Makes room for a new unconfirmed factor. Deletes any that has the same destination, and the
 * oldest ones if the user would otherwise have too many.
 */
async function discardPending(tx: Call, userId: string, destination?: string): Promise<void> {
  const { kysely } = tx.db;
  const surplus = kysely
    .selectFrom('factors')
    .select('id')
    .where('userId', '=', userId)
    .where('confirmedAt', 'is', null)
    .orderBy('id', 'desc')
    .offset(MAX_PENDING - 1);

  await kysely
    .deleteFrom('factors')
    .where('userId', '=', userId)
    .where('confirmedAt', 'is', null)
    .where((eb) => eb('destination', '=', destination ?? null).or('id', 'in', surplus))
    .execute();
}

async function storePending(tx: Call, owner: FactorOwner, details: NewFactor): Promise<Factor> {
  requireRoom(owner);
  const userId = owner.user.id;
  const { kind, destination } = details;
  const id = newId();
  const now = tx.clock.now();

  await discardPending(tx, userId, destination);
  const expiresAt = addSeconds(now, PENDING_SECONDS);
  await tx.db.em.insert(Factor, { ...details, id, userId, createdAt: now, expiresAt });

  await recordEvent(tx, { type: 'mfa.enrollment_started', userId, data: { factorId: id, kind } });
  return tx.db.em.findOneOrFail(Factor, id);
}

export async function enrollTotp(call: Call, input: unknown): Promise<TotpEnrollment> {
  const { label, mfaToken } = parseInput(totpInput, input ?? {});
  requireOfferedKind(call.config, 'TOTP');
  await limitFactorOwner(call, 'mfaEnroll', mfaToken);

  return transaction(call, async (tx) => {
    const owner = await lockFactorOwner(tx, mfaToken);
    const { email } = owner.user;
    const settings = newTotpSettings();
    const encryptedSecret = encryptTotp(tx, settings);

    return {
      factor: await storePending(tx, owner, { kind: 'TOTP', label, encryptedSecret }),
      secret: settings.secret,
      otpauthUri: otpauthUri(settings, tx.application.name, label ? `${email} (${label})` : email),
    };
  });
}

async function setUpDestination(call: Call, details: NewFactor): Promise<Factor> {
  requireOfferedKind(call.config, details.kind);
  await limitFactorOwner(call, 'mfaSend');
  await limitByIp(call, 'mfaDestinationPerDay');

  return transaction(call, async (tx) => {
    const owner = await lockFactorOwner(tx);
    if (owner.factors.some(({ destination }) => destination === details.destination)) {
      throw conflict('FACTOR_EXISTS', errorTexts.factorExists());
    }

    const factor = await storePending(tx, owner, details);
    await sendFactorCode(tx, { ...owner, purpose: 'enrollment' }, factor);
    return factor;
  });
}

export async function enrollSms(call: Call, input: unknown): Promise<Factor> {
  const { label, phone } = parseInput(smsInput, input);
  const destination = await textableNumber(call.config, 'phone', phone);
  return setUpDestination(call, { kind: 'SMS', label, destination });
}

export async function enrollEmail(call: Call, input: unknown): Promise<Factor> {
  const { label, email } = parseInput(emailInput, input ?? {});
  const { user, session } = signedInUser(call);
  if (restsOnMailAlone(session)) {
    throw conflict('SAME_FACTOR', errorTexts.emailWasFirstStep());
  }
  return setUpDestination(call, { kind: 'EMAIL', label, destination: email ?? user.email });
}

export async function confirmFactor(
  call: Call,
  { factorId, code, mfaToken }: { factorId: string; code: string; mfaToken?: string | null },
): Promise<ConfirmedFactor> {
  await limitFactorOwner(call, 'mfaConfirm', mfaToken);

  return transaction(call, async (tx) => {
    const owner = await lockFactorOwner(tx, mfaToken);
    const { user, boundTo } = owner;
    const purpose = 'enrollment';
    const pending = pickFactor(await allFactors(tx, user.id), factorId);
    // There is nothing to guess, so a stolen session must not use up the owner's guesses this way.
    if (pending.confirmedAt) throw invalidCode();

    const { found } = await guess(tx, `${purpose}:${user.id}`, async () =>
      (await spendFactorCode(tx, { purpose, boundTo }, pending, code)) ? pending : null,
    );
    if (found) return activateFactor(tx, owner, found);

    await recordEvent(tx, { type: 'mfa.failed', userId: user.id, data: { purpose } });
    throw invalidCode();
  });
}
