import { CONFIRM_FACTOR, ENROLL_TOTP, enrollTotp, totpCode } from '../../../../kit/areas/mfa.js';
import { mutation } from '../../../../kit/client.js';
import { PASSWORD } from '../../../../kit/people.js';
import { backendReaders, everyone, everyoneHere, users } from '../callers.js';

const ENROLL_EMAIL = mutation('enrollEmail', 'EnrollEmailInput', 'factor { id }');
const TRUST = 'mutation { trustBrowser { trustedBrowser { id } } }';

const sensitive = { allow: users, stepUp: true };
const atGate = { allow: everyoneHere, except: { otherDirectory: 'INVALID_TOKEN' } };
const ownFactor = async (w) => ({ factorId: (await enrollTotp(w.postern, w.member)).factor.id });

async function withFactor(w, caller) {
  await enrollTotp(w.postern, caller);
  return {};
}

async function addEmailFactor({ postern }, person) {
  const email = `codes-${person.email}`;
  const { factor } = await person.get(ENROLL_EMAIL, { input: { email } });
  const { code } = await postern.mail.take(email);
  await person.get(CONFIRM_FACTOR, { input: { factorId: factor.id, code } });

  postern.clock.advance(30);
  return factor.id;
}

export default {
  'User.mfa': {
    allow: ['member', ...backendReaders],
    parent: (w) => `user(id: "${w.member.id}")`,
    except: { otherDirectory: null },
  },
  enrollTotp: sensitive,
  enrollSms: { ...sensitive, input: { phone: '+61 412 345 678' } },
  enrollEmail: sensitive,
  confirmFactor: {
    allow: ['member'],
    input: async (w) => {
      const { factor, secret } = await w.member.get(ENROLL_TOTP, { input: {} });
      return { factorId: factor.id, code: totpCode(w.postern, secret) };
    },
  },
  updateFactor: {
    allow: ['member'],
    stepUp: true,
    input: async (w) => ({ ...(await ownFactor(w)), label: 'Phone' }),
  },
  removeFactor: { allow: ['member'], stepUp: true, input: ownFactor },
  disableMfa: { ...sensitive, args: withFactor },
  regenerateRecoveryCodes: { ...sensitive, args: withFactor },

  sendMfaCode: {
    ...atGate,
    input: async (w) => ({
      mfaToken: w.gated.mfaToken,
      factorId: await addEmailFactor(w, w.gated),
    }),
  },
  verifyMfa: {
    ...atGate,
    input: ({ gated }) => ({ mfaToken: gated.mfaToken, code: gated.totp.nextCode() }),
  },
  cancelMfa: { allow: everyone, input: ({ gated }) => ({ mfaToken: gated.mfaToken }) },
  sendStepUpCode: { allow: users },
  stepUp: { allow: users, input: { password: PASSWORD } },

  trustedBrowsers: { allow: users },
  trustBrowser: { ...sensitive, args: withFactor },
  revokeTrustedBrowser: {
    allow: ['member'],
    input: async (w) => {
      await withFactor(w, w.member);
      return { trustedBrowserId: (await w.member.get(TRUST)).trustedBrowser.id };
    },
  },
  revokeTrustedBrowsers: { allow: users },
};
