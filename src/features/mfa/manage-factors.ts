import { z } from 'zod';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { unlessDoneBefore } from '../../core/events/done-before.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { allFactors, confirmedFactors, pickFactor } from '../../core/factors/find-factors.ts';
import { mustKeepAFactor } from '../../core/factors/mfa-requirement.ts';
import { replaceRecoveryCodes } from '../../core/factors/recovery-codes.ts';
import { revokeTrustedBrowsers } from '../../core/factors/trusted-browsers.ts';
import { sendMail } from '../../core/mail.ts';
import { closeBrowserSessionsOf } from '../../core/sessions/end/close-browser-sessions.ts';
import { requireWayToSignIn } from '../../core/users/ways-to-sign-in.ts';
import { transaction } from '../../db/database.ts';
import { Factor, RecoveryCode } from '../../db/entities/factor.ts';
import type { User } from '../../db/entities/user.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict } from '../../platform/errors/errors.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { lockOwnAccount } from '../account/lock-own-account.ts';
import { sendFactorNotice } from './factor-notices.ts';
import { requireFactorPassed } from './require-step-up.ts';
import { factorLabel } from './setup/factor-owner.ts';

const updateInput = z.object({
  factorId: z.string(),
  label: factorLabel,
  isDefault: z.boolean().nullish(),
});

/**
 * Locks the caller's account and repeats the second-factor check. The step-up rule ran before the
 * lock, and the user's first factor may have been added since.
 */
async function lockFactors(tx: Call): Promise<User> {
  const user = await lockOwnAccount(tx);
  await requireFactorPassed(tx);
  return user;
}

export function updateFactor(call: Call, input: unknown): Promise<Factor> {
  const { factorId, label, isDefault } = parseInput(updateInput, input);

  return transaction(call, async (tx) => {
    const { id: userId } = await lockFactors(tx);
    const factor = pickFactor(await allFactors(tx, userId), factorId);
    if (isDefault && !factor.confirmedAt) {
      throw conflict('FACTOR_NOT_CONFIRMED', errorTexts.factorNotConfirmed());
    }

    const changes = {
      label: label === undefined ? factor.label : label,
      isDefault: isDefault ?? factor.isDefault,
    };
    if (isDefault) await tx.db.em.nativeUpdate(Factor, { userId }, { isDefault: false });
    await tx.db.em.nativeUpdate(Factor, factor.id, changes);

    await recordEvent(tx, { type: 'mfa.factor_updated', userId, data: { factorId: factor.id } });
    return { ...factor, ...changes };
  });
}

async function removeFactors(tx: Call, user: User, doomed: Factor[]): Promise<void> {
  const userId = user.id;

  for (const factor of doomed) {
    const data = { factorId: factor.id, kind: factor.kind };
    await tx.db.em.nativeDelete(Factor, factor.id);
    await recordEvent(tx, { type: 'mfa.factor_removed', userId, data });
    if (factor.confirmedAt) await sendFactorNotice(tx, user, factor, 'factorRemoved');
  }
  if (!doomed.some(({ confirmedAt }) => confirmedAt)) return;

  const passkeysSignIn = tx.application.policy.methods.includes('PASSKEY');
  if (passkeysSignIn && doomed.some(({ userVerified }) => userVerified)) {
    await requireWayToSignIn(tx, user);
  }

  const [heir] = await confirmedFactors(tx, userId);

  // A browser session does not say which factor it saw. With none left, not even the caller's holds.
  const exceptId = heir && signedInUser(tx).session.id;
  await closeBrowserSessionsOf(tx, userId, { mfa: true, exceptId }, 'factor_removed');

  if (heir) {
    await tx.db.em.nativeUpdate(Factor, heir.id, { isDefault: true });
    return;
  }

  if (await mustKeepAFactor(tx, user)) {
    throw conflict('LAST_FACTOR', errorTexts.lastFactor());
  }
  await tx.db.em.nativeDelete(RecoveryCode, { userId });
  await revokeTrustedBrowsers(tx, { userId }, 'mfa_disabled');
}

export function removeFactor(call: Call, factorId: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'mfa.factor_removed',
    userId: signedInUser(call).user.id,
    data: { factorId },
  });

  return transaction(call, async (tx) => {
    const user = await lockFactors(tx);
    await removeFactors(tx, user, [pickFactor(await allFactors(tx, user.id), factorId)]);
  }).catch(ifRepeated);
}

export function disableMfa(call: Call): Promise<void> {
  return transaction(call, async (tx) => {
    const user = await lockFactors(tx);
    await removeFactors(tx, user, await allFactors(tx, user.id));
  });
}

export function regenerateRecoveryCodes(call: Call): Promise<string[]> {
  return transaction(call, async (tx) => {
    const user = await lockFactors(tx);
    if ((await confirmedFactors(tx, user.id)).length === 0) {
      throw conflict('MFA_NOT_ENABLED', errorTexts.noFactorYet());
    }

    await recordEvent(tx, { type: 'mfa.recovery_codes_regenerated', userId: user.id });
    await sendMail(tx, user, 'recoveryCodesReplaced', {});
    return replaceRecoveryCodes(tx, user.id);
  });
}
