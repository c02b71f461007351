import { keys, users } from '../callers.js';

export default {
  revocations: {
    allow: ['serviceKey'],
    except: Object.fromEntries([...users, ...keys].map((name) => [name, 'UNAUTHENTICATED'])),
  },
};
