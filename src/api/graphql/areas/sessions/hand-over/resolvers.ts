import { signedInUser } from '../../../../../core/call/call.ts';
import { handOverSession } from '../../../../../features/methods/redirect-flow/hand-over.ts';
import { forbidden } from '../../../../../platform/errors/errors.ts';
import { leaveCookies } from '../../../../http/cookies/leave-sessions.ts';
import { presentedRefreshToken } from '../../../../http/credentials.ts';
import type { HttpCall } from '../../../../http/http-call.ts';
import { isLocalRequest } from '../../../../http/local-request.ts';
import type { Resolvers } from '../../../generated/types.ts';

/**
 * A script on an application's page could otherwise turn HttpOnly cookies into tokens it can read.
 * That a request is same-origin is not enough, since an application's host may forward the API.
 */
function requireOwnPage({ config, remote, request }: HttpCall): void {
  const { origin } = new URL(config.publicUrl);
  if (remote.origin === origin) return;
  if (isLocalRequest(request) && remote.origin === `http://${request.headers.host}`) return;

  throw forbidden('ORIGIN_NOT_ALLOWED', `Only the page at ${origin} can hand a session over.`);
}

export const handOverResolvers: Resolvers = {
  Mutation: {
    handOverSession: async (_, { input }, context) => {
      requireOwnPage(context);
      const { token } = await presentedRefreshToken(context);

      const redirect = await handOverSession(context, token, input);
      await leaveCookies(context, signedInUser(context).session.id);
      return redirect;
    },
  },
};
