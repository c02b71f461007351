import { adminKeys, keys, superadmin, superadmins, users } from '../callers.js';

export default {
  adminKeys: { allow: superadmins },
  currentAdminKey: {
    allow: adminKeys,
    except: Object.fromEntries(['anonymous', ...users, ...keys].map((name) => [name, null])),
  },
  createAdminKey: {
    allow: superadmins,
    stepUp: true,
    input: { name: 'Billing', scopes: ['users.read'] },
  },
  revokeAdminKey: { allow: superadmin, input: (w) => ({ adminKeyId: w.adminKey.id }) },
};
