import { superadmin, superadmins, users } from '../callers.js';

const target = (more) => (w) => ({ userId: w.target.id, ...more });
const notThere = { otherDirectory: null };

export default {
  user: { allow: ['member', 'superadmin'], args: (w) => ({ id: w.member.id }), except: notThere },
  users: { allow: superadmins },
  userSessions: { allow: superadmin, args: target() },
  'User.administration': {
    allow: superadmin,
    parent: (w) => `user(id: "${w.member.id}")`,
    except: notThere,
  },
  updateUser: { allow: superadmin, stepUp: true, input: target({ email: 'moved@example.com' }) },
  disableUser: { allow: superadmin, stepUp: true, input: target() },
  enableUser: { allow: superadmin, input: target() },
  unlockUser: { allow: superadmin, input: target() },
  setUserMfaRequired: { allow: superadmin, stepUp: true, input: target({ required: true }) },
  resetUserFactors: { allow: superadmin, stepUp: true, input: target() },
  revokeUserSessions: { allow: superadmin, input: target() },
  deleteUser: { allow: superadmin, stepUp: true, input: target() },
  deleteMyAccount: { allow: users, stepUp: true },
};
