import { adminKeys, backend, backendReaders, superadmins, users } from '../callers.js';

const target = (more) => (w) => ({ userId: w.target.id, ...more });
const notThere = { otherDirectory: null };

export default {
  user: {
    allow: ['member', ...backendReaders],
    args: (w) => ({ id: w.member.id }),
    except: notThere,
  },
  users: { allow: [...superadmins, ...adminKeys] },
  userSessions: { allow: backendReaders, args: target() },
  'User.administration': {
    allow: backendReaders,
    parent: (w) => `user(id: "${w.member.id}")`,
    except: notThere,
  },
  updateUser: { allow: backend, stepUp: true, input: target({ email: 'moved@example.com' }) },
  disableUser: { allow: backend, stepUp: true, input: target() },
  enableUser: { allow: backend, input: target() },
  unlockUser: { allow: backend, input: target() },
  setUserMfaRequired: { allow: backend, stepUp: true, input: target({ required: true }) },
  resetUserFactors: { allow: backend, stepUp: true, input: target() },
  revokeUserSessions: { allow: backend, input: target() },
  deleteUser: { allow: backend, stepUp: true, input: target() },
  deleteMyAccount: { allow: users, stepUp: true },
};
