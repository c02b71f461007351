import { limitByIp } from '../../../../../core/call/call.ts';
import {
  discardSession,
  sharesBrowserSession,
} from '../../../../../features/account/leave-browser.ts';
import { revokeRefreshToken } from '../../../../../features/account/own-sessions.ts';
import { continueBrowserSession } from '../../../../../features/methods/browser-session/continue.ts';
import { keepSignIn } from '../../../../../features/methods/browser-session/keep.ts';
import { statusOf } from '../../../../../features/methods/browser-session/status.ts';
import {
  readBrowserSession,
  readBrowserToken,
  setBrowserCookie,
} from '../../../../http/cookies/browser-cookie.ts';
import { presentedRefreshToken } from '../../../../http/credentials.ts';
import { deliverSession } from '../../../../http/deliver-tokens.ts';
import { discardCookieSession } from '../../../../http/sign-out/sign-out.ts';
import { signOutOfBrowser } from '../../../../http/sign-out/sign-out-of-browser.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const browserSessionResolvers: Resolvers = {
  Query: {
    browserSession: async (_, __, context) => {
      await limitByIp(context, 'browserSession');
      return readBrowserSession(context);
    },
    sharesBrowserSession: (_, __, context) => sharesBrowserSession(context),
  },

  Mutation: {
    keepBrowserSession: async (_, __, context) => {
      const { token } = await presentedRefreshToken(context);
      setBrowserCookie(context, await keepSignIn(context, token, readBrowserToken(context)));
      return { ok: true };
    },

    continueBrowserSession: async (_, { input }, context) => {
      const browser = await readBrowserSession(context);
      const result = await continueBrowserSession(context, browser, input?.userId);
      return result.__typename === 'SignedIn' ? deliverSession(context, result, true) : result;
    },

    signOutOfBrowser: (_, { input }, context) =>
      done(signOutOfBrowser(context, input?.refreshToken)),

    discardSession: (_, { input }, context) => {
      const token = input?.refreshToken;
      if (token == null) return done(discardCookieSession(context));
      return done(revokeRefreshToken(context, token, discardSession));
    },
  },

  BrowserSession: {
    email: ({ user }) => user.email,
    displayName: ({ user }) => user.displayName ?? null,
    status: (browser, _, context) => statusOf(context, browser),
  },
};
