import { signedInAs } from '../../../../../core/call/actor-traits.ts';
import {
  continueAuthorization,
  describeRequest,
} from '../../../../../features/oauth/authorize/continue-authorization.ts';
import { unauthenticated } from '../../../../../platform/errors/errors.ts';
import { readBrowserSession } from '../../../../http/cookies/browser-cookie.ts';
import { usesAccessCookie } from '../../../../http/credentials.ts';
import { requireOwnPage } from '../../../../http/own-page.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const authorizationResolvers: Resolvers = {
  Query: {
    authorizationRequest: async (_, { token }, context) =>
      describeRequest(context, token, await readBrowserSession(context)),
  },
  Mutation: {
    continueAuthorization: async (_, { input }, context) => {
      requireOwnPage(context);
      const browser = await readBrowserSession(context);
      if (input.decision === 'DENY') return continueAuthorization(context, browser, input);

      // A session from the cookies has passed the CSRF check, which a bearer token skips.
      if (!usesAccessCookie(context)) throw unauthenticated('This needs the session cookies.');

      const isCallers = browser?.userId === signedInAs(context.actor)?.user.id;
      return continueAuthorization(context, isCallers ? browser : null, input);
    },
  },
};
