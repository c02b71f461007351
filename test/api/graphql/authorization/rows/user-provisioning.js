import { backend, backendReaders } from '../callers.js';

const password = 'a password that an admin chose';
const target = (more) => (w) => ({ userId: w.target.id, ...more });

export default {
  userByEmail: { allow: backendReaders, args: (w) => ({ email: w.member.email }) },
  userByExternalId: { allow: backendReaders, args: () => ({ externalId: 'customer-1' }) },
  createUser: {
    allow: backend,
    stepUp: true,
    input: () => ({ email: `${crypto.randomUUID()}@example.com`, password }),
  },
  markEmailVerified: { allow: backend, stepUp: true, input: target() },
  setUserPassword: { allow: backend, stepUp: true, input: target({ password }) },
  sendPasswordReset: { allow: backend, input: target() },
};
