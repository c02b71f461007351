import { everyone, everyoneHere, keys, users } from '../callers.js';

const refreshToken = (w) => ({ refreshToken: w.target.refreshToken });

export default {
  sessions: { allow: users },
  currentSession: {
    allow: users,
    except: Object.fromEntries(['anonymous', ...keys].map((name) => [name, null])),
  },
  // It answers from the cookies alone, and no caller here has any.
  csrfToken: { allow: everyone, except: Object.fromEntries(everyone.map((name) => [name, null])) },
  refreshSession: {
    allow: everyoneHere,
    input: refreshToken,
    except: { otherDirectory: 'INVALID_TOKEN' },
  },
  // No caller here is Postern's own page, with cookies.
  handOverSession: {
    allow: users,
    input: () => ({ redirectUrl: 'https://app.example/done' }),
    except: Object.fromEntries(users.map((name) => [name, 'FORBIDDEN'])),
  },
  revokeRefreshToken: { allow: everyone, input: refreshToken },
  signOut: { allow: [...users, 'anonymous', 'revoked'] },
  signOutEverywhere: { allow: users },
  signOutEverywhereElse: { allow: users },
  revokeSession: { allow: ['member'], input: (w) => ({ sessionId: w.member.claims.sid }) },
};
