import { adminKeys, keys, users } from '../callers.js';

export default {
  revocations: {
    allow: ['serviceKey'],
    except: Object.fromEntries(
      [...users, ...keys, ...adminKeys].map((name) => [name, 'UNAUTHENTICATED']),
    ),
  },
};
