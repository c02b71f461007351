import { signedInAs } from '../../../../core/call/actor-traits.ts';
import { refreshSession } from '../../../../core/sessions/refresh/refresh-session.ts';
import {
  findCurrentSession,
  listSessions,
  revokeOwnSession,
  revokeRefreshToken,
  signOutEverywhere,
  signOutEverywhereElse,
} from '../../../../features/account/own-sessions.ts';
import { renewBrowserCookie } from '../../../http/cookies/browser-cookie.ts';
import { readSessionCookies } from '../../../http/cookies/cookie-sessions.ts';
import { holdsSession } from '../../../http/cookies/leave-sessions.ts';
import { presentedRefreshToken } from '../../../http/credentials.ts';
import { csrfTokenOf } from '../../../http/csrf.ts';
import { deliverSession } from '../../../http/deliver-tokens.ts';
import { wantsCookies } from '../../../http/read-call.ts';
import { renewCookies } from '../../../http/renew-cookies.ts';
import { leaveAfter, signOutCaller, signOutOfCookies } from '../../../http/sign-out/sign-out.ts';
import type { Resolvers } from '../../generated/types.ts';
import { done } from '../done.ts';

const bearer = { tokenType: () => 'Bearer' };

export const sessionResolvers: Resolvers = {
  Query: {
    sessions: (_, page, context) => listSessions(context, page),
    currentSession: (_, __, context) => findCurrentSession(context),

    csrfToken: async (_, __, context) => {
      const [newest] = (await readSessionCookies(context)).sessions;
      return newest && holdsSession(context, newest) ? csrfTokenOf(context, newest.id) : null;
    },
  },

  Mutation: {
    refreshSession: async (_, { input }, context) => {
      const { token, fromCookie } = await presentedRefreshToken(context, input);
      const signedIn = await refreshSession(context, token);
      return deliverSession(context, signedIn, fromCookie || wantsCookies(context));
    },

    renewAccess: (_, __, context) => renewCookies(context),

    revokeRefreshToken: (_, { input }, context) => {
      const token = input?.refreshToken;
      return done(token == null ? signOutOfCookies(context) : revokeRefreshToken(context, token));
    },

    signOut: (_, __, context) => done(signOutCaller(context)),
    signOutEverywhere: (_, __, context) => done(leaveAfter(context, signOutEverywhere)),
    signOutEverywhereElse: async (_, __, context) => {
      await renewBrowserCookie(context);
      return done(signOutEverywhereElse(context));
    },
    revokeSession: (_, { input }, context) => done(revokeOwnSession(context, input.sessionId)),
  },

  SignedIn: { ...bearer, passwordRemoved: ({ passwordRemoved }) => passwordRemoved ?? false },
  AccessGrant: bearer,
  ApiKeyAccess: bearer,

  Session: {
    authenticatedAt: ({ authTime }) => authTime,
    current: ({ id }, _, { actor }) => signedInAs(actor)?.session.id === id,
  },
};
