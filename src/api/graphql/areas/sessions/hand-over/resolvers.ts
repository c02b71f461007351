import { signedInUser } from '../../../../../core/call/call.ts';
import { handOverSession } from '../../../../../features/methods/redirect-flow/hand-over.ts';
import { forbidden } from '../../../../../platform/errors/errors.ts';
import { leaveCookies } from '../../../../http/cookies/leave-sessions.ts';
import { presentedRefreshToken } from '../../../../http/credentials.ts';
import type { HttpCall } from '../../../../http/http-call.ts';
import { header } from '../../../../http/read-call.ts';
import type { Resolvers } from '../../../generated/types.ts';

/** A script on an application's page could otherwise turn HttpOnly cookies into tokens it can read. */
function requireOwnPage({ config, remote, request }: HttpCall): void {
  if (remote.origin === new URL(config.publicUrl).origin) return;
  if (header(request, 'sec-fetch-site') === 'same-origin') return;

  throw forbidden('ORIGIN_NOT_ALLOWED', "Only Postern's own page can hand a session over.");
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
