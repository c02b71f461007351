import {
  addToken,
  mergeTokens,
  presentedTokenHashes,
} from '../../../../../core/factors/trusted-browsers.ts';
import {
  listTrustedBrowsers,
  revokeOwnBrowser,
  revokeOwnBrowsers,
  trustBrowser,
} from '../../../../../features/mfa/own-browsers.ts';
import { readCookies } from '../../../../http/cookies/cookie-sessions.ts';
import { setCookie } from '../../../../http/cookies/write-cookies.ts';
import { usesAccessCookie } from '../../../../http/credentials.ts';
import { header, wantsCookies } from '../../../../http/read-call.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const trustedBrowserResolvers: Resolvers = {
  Query: { trustedBrowsers: (_, __, context) => listTrustedBrowsers(context) },

  Mutation: {
    trustBrowser: async (_, __, context) => {
      const { browser, token } = await trustBrowser(context);

      if (wantsCookies(context) || usesAccessCookie(context)) {
        const cookie = addToken(token, mergeTokens(readCookies(context, 'trust')));
        setCookie(context, 'trust', cookie, browser.expiresAt);
        return { trustedBrowser: browser, token: null };
      }
      const presented = header(context.request, 'x-trusted-browser');
      return { trustedBrowser: browser, token: addToken(token, presented) };
    },

    revokeTrustedBrowser: (_, { input }, context) =>
      done(revokeOwnBrowser(context, input.trustedBrowserId)),
    revokeTrustedBrowsers: (_, __, context) => done(revokeOwnBrowsers(context)),
  },

  TrustedBrowser: {
    current: ({ tokenHash }, _, context) => presentedTokenHashes(context).includes(tokenHash),
  },
};
