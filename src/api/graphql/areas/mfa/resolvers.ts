import { maskDestination, offeredFactorKinds } from '../../../../core/factors/factor-kinds.ts';
import { allFactors } from '../../../../core/factors/find-factors.ts';
import { mustKeepAFactor } from '../../../../core/factors/mfa-requirement.ts';
import { RecoveryCode } from '../../../../db/entities/factor.ts';
import {
  cancelMfa,
  sendMfaCode,
  startMfaPasskey,
  verifyMfa,
} from '../../../../features/mfa/answer-gate.ts';
import {
  disableMfa,
  regenerateRecoveryCodes,
  removeFactor,
  updateFactor,
} from '../../../../features/mfa/manage-factors.ts';
import type { ConfirmedFactor } from '../../../../features/mfa/setup/factor-owner.ts';
import {
  cancelPasskeyRegistration,
  finishPasskeyRegistration,
  startPasskeyRegistration,
} from '../../../../features/mfa/setup/register-passkey.ts';
import {
  confirmFactor,
  enrollEmail,
  enrollSms,
  enrollTotp,
} from '../../../../features/mfa/setup/set-up-factor.ts';
import { sendStepUpCode, startStepUpPasskey, stepUp } from '../../../../features/mfa/step-up.ts';
import { deliverAccess, deliverSignIn } from '../../../http/deliver-tokens.ts';
import type { Context } from '../../context.ts';
import type { Resolvers, ResolversTypes } from '../../generated/types.ts';
import { done } from '../done.ts';
import { batched } from '../loaders.ts';

const loadFactors = batched(async (context, userIds) =>
  Map.groupBy(await allFactors(context, userIds), ({ userId }) => userId),
);

const loadRecoveryCodes = batched(async ({ db }, userId) => {
  const codes = await db.em.find(RecoveryCode, { userId }, { fields: ['userId'] });
  return Map.groupBy(codes, (code) => code.userId);
});

async function deliverConfirmed(
  context: Context,
  confirmed: ConfirmedFactor,
): Promise<ResolversTypes['ConfirmFactorPayload']> {
  const signIn = confirmed.signIn && (await deliverSignIn(context, confirmed.signIn));
  return { ...confirmed, signIn };
}

/** Drawing a QR code is slow, so aliases of the field share one drawing. */
function drawnOnce(draw: (uri: string) => Promise<string>) {
  const drawings = new WeakMap<object, Promise<string>>();

  return (setup: { otpauthUri: string }): Promise<string> => {
    const drawing = drawings.get(setup) ?? draw(setup.otpauthUri);
    drawings.set(setup, drawing);
    return drawing;
  };
}

export const mfaResolvers: Resolvers = {
  Mutation: {
    enrollTotp: (_, { input }, context) => enrollTotp(context, input),
    enrollSms: async (_, { input }, context) => ({ factor: await enrollSms(context, input) }),
    enrollEmail: async (_, { input }, context) => ({ factor: await enrollEmail(context, input) }),
    confirmFactor: async (_, { input }, context) =>
      deliverConfirmed(context, await confirmFactor(context, input)),

    startPasskeyRegistration: async (_, { input }, context) => ({
      options: await startPasskeyRegistration(context, input?.mfaToken),
    }),
    finishPasskeyRegistration: async (_, { input }, context) =>
      deliverConfirmed(context, await finishPasskeyRegistration(context, input)),
    cancelPasskeyRegistration: (_, { input }, context) =>
      done(cancelPasskeyRegistration(context, input)),

    updateFactor: async (_, { input }, context) => ({ factor: await updateFactor(context, input) }),
    removeFactor: (_, { input }, context) => done(removeFactor(context, input.factorId)),
    disableMfa: (_, __, context) => done(disableMfa(context)),
    regenerateRecoveryCodes: async (_, __, context) => ({
      recoveryCodes: await regenerateRecoveryCodes(context),
    }),

    sendMfaCode: (_, { input }, context) => sendMfaCode(context, input),
    startMfaPasskey: async (_, { input }, context) => ({
      options: await startMfaPasskey(context, input.mfaToken),
    }),
    verifyMfa: async (_, { input }, context) =>
      deliverSignIn(context, await verifyMfa(context, input)),
    cancelMfa: (_, { input }, context) => done(cancelMfa(context, input.mfaToken)),

    sendStepUpCode: (_, { input }, context) => sendStepUpCode(context, input?.factorId),
    startStepUpPasskey: async (_, __, context) => ({ options: await startStepUpPasskey(context) }),
    stepUp: async (_, { input }, context) => deliverAccess(context, await stepUp(context, input)),
  },

  User: { mfa: (user) => user },

  MfaStatus: {
    enabled: async ({ id }, _, context) =>
      (await loadFactors(context, id))?.some(({ confirmedAt }) => confirmedAt) ?? false,
    required: (user, _, context) => mustKeepAFactor(context, user),
    factors: async ({ id }, _, context) => (await loadFactors(context, id)) ?? [],
    recoveryCodesRemaining: async ({ id }, _, context) =>
      (await loadRecoveryCodes(context, id))?.length ?? 0,
    factorKinds: (_, __, { config }) => offeredFactorKinds(config),
  },

  Factor: {
    destination: ({ destination }) => (destination ? maskDestination(destination) : null),
    confirmed: ({ confirmedAt }) => Boolean(confirmedAt),
  },

  TotpEnrollment: {
    qrSvg: drawnOnce(async (uri) =>
      (await import('qrcode')).default.toString(uri, { type: 'svg' }),
    ),
    qrPng: drawnOnce(async (uri) => (await import('qrcode')).default.toDataURL(uri)),
  },
};
