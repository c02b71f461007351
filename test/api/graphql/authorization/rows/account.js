import { emailChangeMail, resetMail, verificationMail } from '../../../../kit/areas/links.js';
import { newEmail, PASSWORD } from '../../../../kit/people.js';
import { adminKeys, backendReaders, everyone, everyoneHere, keys, users } from '../callers.js';

const newPassword = 'another long walk to the postern';
const unknownThere = { otherDirectory: 'INVALID_TOKEN' };
const tokenOf =
  (send) =>
  async ({ postern }) => ({ token: (await send(postern)).token });
const nonePending = Object.fromEntries(['member', ...backendReaders].map((name) => [name, null]));
const ofMember = {
  allow: ['member', ...backendReaders],
  parent: (w) => `user(id: "${w.member.id}")`,
  except: { otherDirectory: null },
};

export default {
  me: {
    allow: users,
    except: {
      anonymous: null,
      ...Object.fromEntries([...keys, ...adminKeys].map((key) => [key, null])),
    },
  },
  User: {
    allow: ['member', ...backendReaders],
    args: (w) => ({ id: w.member.id }),
    except: { otherDirectory: null },
  },
  signInOptions: { allow: everyone },
  botChallenge: { allow: everyone },
  screenTexts: { allow: everyone },
  signUp: { allow: everyone, input: { email: newEmail(), password: PASSWORD } },
  signInWithPassword: {
    allow: everyoneHere,
    input: (w) => ({ email: w.target.email, password: PASSWORD }),
    except: { otherDirectory: 'INVALID_CREDENTIALS' },
  },
  verifyEmail: { allow: everyoneHere, input: tokenOf(verificationMail), except: unknownThere },
  completeEmailVerification: {
    allow: everyoneHere,
    input: tokenOf(verificationMail),
    except: unknownThere,
  },
  linkPreview: { allow: everyoneHere, args: tokenOf(verificationMail), except: unknownThere },
  resendVerification: { allow: everyone, input: { email: newEmail() } },
  requestPasswordReset: { allow: everyone, input: (w) => ({ email: w.target.email }) },
  resetPassword: {
    allow: everyoneHere,
    input: async (w) => ({ ...(await tokenOf(resetMail)(w)), newPassword }),
    except: unknownThere,
  },
  changePassword: { allow: users, stepUp: true, input: { currentPassword: PASSWORD, newPassword } },
  updateProfile: { allow: users, input: { displayName: 'Dana' } },
  requestEmailChange: { allow: users, stepUp: true, input: { email: newEmail() } },
  confirmEmailChange: {
    allow: everyoneHere,
    input: tokenOf(emailChangeMail),
    except: unknownThere,
  },
  cancelEmailChange: { allow: users },
  accountDeletionPreview: { allow: users },
  'User.hasPassword': ofMember,
  'User.pendingEmailChange': { ...ofMember, except: { ...ofMember.except, ...nonePending } },
  exportMyData: { allow: users, stepUp: true },
};
