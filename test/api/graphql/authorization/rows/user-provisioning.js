import { backend, backendReaders } from '../callers.js';

const password = 'a password that an admin chose';
const notThere = { otherDirectory: null };
const target = (more) => (w) => ({ userId: w.target.id, ...more });

export default {
  userByEmail: {
    allow: backendReaders,
    args: (w) => ({ email: w.member.email }),
    except: notThere,
  },
  userByExternalId: {
    allow: backendReaders,
    async args(w) {
      await w.postern.sql(`update users set external_id = 'crm-1' where id = $1`, [w.target.id]);
      return { externalId: 'crm-1' };
    },
    except: notThere,
  },
  createUser: {
    allow: [...backend, 'otherDirectory'],
    stepUp: true,
    input: { email: 'created@example.com', password },
  },
  markEmailVerified: { allow: backend, stepUp: true, input: target() },
  setUserPassword: { allow: backend, stepUp: true, input: target({ password }) },
  sendPasswordReset: { allow: backend, input: target() },
};
