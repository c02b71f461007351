import { signedInAs } from '../../../../core/call/actor-traits.ts';
import { refreshSession } from '../../../../core/sessions/refresh/refresh-session.ts';
import { readRefreshToken } from '../../../../core/sessions/refresh/refresh-token.ts';
import {
  findCurrentSession,
  listSessions,
  revokeOwnSession,
  revokeRefreshToken,
  signOut,
  signOutEverywhere,
  signOutEverywhereElse,
} from '../../../../features/account/own-sessions.ts';
import { clearSessionCookies, readCookie } from '../../../http/cookies.ts';
import { presentedRefreshToken } from '../../../http/credentials.ts';
import { csrfTokenOf } from '../../../http/csrf.ts';
import { deliverSession, wantsCookies } from '../../../http/deliver-tokens.ts';
import type { Context } from '../../context.ts';
import type { Resolvers } from '../../generated/types.ts';
import { done } from '../done.ts';

const bearer = { tokenType: () => 'Bearer' };

async function leave(context: Context, ending: Promise<void>): Promise<void> {
  await ending;
  clearSessionCookies(context);
}

export const sessionResolvers: Resolvers = {
  Query: {
    sessions: (_, page, context) => listSessions(context, page),
    currentSession: (_, __, context) => findCurrentSession(context),

    csrfToken: (_, __, context) => {
      const token = readRefreshToken(context.secrets, readCookie(context, 'refresh') ?? '');
      return token && csrfTokenOf(context, token.sessionId);
    },
  },

  Mutation: {
    refreshSession: async (_, { input }, context) => {
      const { token, fromCookie } = presentedRefreshToken(context, input);
      const signedIn = await refreshSession(context, token);
      return deliverSession(context, signedIn, fromCookie || wantsCookies(context));
    },

    revokeRefreshToken: (_, { input }, context) => {
      const { token, fromCookie } = presentedRefreshToken(context, input);
      const ending = revokeRefreshToken(context, token);
      return done(fromCookie ? leave(context, ending) : ending);
    },

    signOut: (_, __, context) => done(leave(context, signOut(context))),
    signOutEverywhere: (_, __, context) => done(leave(context, signOutEverywhere(context))),
    signOutEverywhereElse: (_, __, context) => done(signOutEverywhereElse(context)),
    revokeSession: (_, { input }, context) => done(revokeOwnSession(context, input.sessionId)),
  },

  SignedIn: bearer,
  AccessGrant: bearer,
  ApiKeyAccess: bearer,

  Session: {
    authenticatedAt: ({ authTime }) => authTime,
    current: ({ id }, _, { actor }) => signedInAs(actor)?.session.id === id,
  },
};
