import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Application, selectApplication } from '../../../core/applications/application.ts';
import { allowsRedirectTo, withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { applicationIdOfToken, readChallenge } from '../../../core/challenges.ts';
import { brandOf, linkPaths } from '../../../core/mail.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { magicLink, turnLinkIntoCode } from '../../../features/methods/passwordless/magic-link.ts';
import { noteError } from '../../http/error-handler.ts';
import { toPublicError } from '../../http/public-error.ts';
import { readCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { formPage } from '../layout/form-page.ts';
import { failurePage } from '../layout/notice-page.ts';
import { type Page, sendPage } from '../layout/send-page.ts';
import { UNKNOWN_BRAND } from './link-route.ts';

// Anyone can forge `application_id` and `redirect_url`, so they are used only to decide where to
// report an invalid link.
const linkQuery = z.object({
  token: z.string().catch(''),
  application_id: z.string().optional().catch(undefined),
  redirect_url: z.string().optional().catch(undefined),
});

/** Returns the requested URL, or else the application's first, if the policy still allows it. */
function returnUrl(application: Application, asked?: string | null): string | undefined {
  const url = asked ?? application.policy.redirectUrls[0];
  return url !== undefined && allowsRedirectTo(application, url) ? url : undefined;
}

function redirect(reply: FastifyReply, url: string): FastifyReply {
  return reply.header('cache-control', 'no-store').redirect(url, 303);
}

function confirmPage({ application }: Call, email: string): Page {
  return formPage({
    title: `Sign in to ${application.name}`,
    paragraphs: [`You are about to sign in as ${email}.`],
    submit: 'Sign in',
    footnote: 'If that is not your address, or you did not ask for this link, close this page.',
    redirects: true,
  });
}

function nowhereToGoPage({ application }: Call): Page {
  return failurePage(200, {
    title: 'This link has nowhere to take you',
    paragraphs: [
      `${application.name} has not said where people go after signing in. Sign in another way, or tell the people who run it.`,
      'For developers: give the application a redirect URL, or pass the token of this link to signInWithMagicLink. It is still unused.',
    ],
  });
}

export function magicLinkRoute(app: FastifyInstance, runtime: Runtime): void {
  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { token, ...claimed } = linkQuery.parse(request.query);
    let brand = UNKNOWN_BRAND;
    let target: string | undefined;

    try {
      const applicationId = (await applicationIdOfToken(runtime, token)) ?? claimed.application_id;
      const call = readCall(runtime, await selectApplication(runtime, applicationId), request);
      brand = brandOf(call.application);
      target = returnUrl(call.application, claimed.redirect_url);

      const { data } = await readChallenge(call, magicLink, token);
      target = returnUrl(call.application, data.redirectUrl);
      if (target === undefined) return sendPage(reply, brand, nowhereToGoPage(call));

      // Mail scanners send GET and HEAD, so only the user's POST uses up the link.
      if (request.method !== 'POST') return sendPage(reply, brand, confirmPage(call, data.email));
      return redirect(reply, withParameters(target, { code: await turnLinkIntoCode(call, token) }));
    } catch (thrown) {
      if (target === undefined) return sendErrorPage(reply, brand, thrown);

      const error = toPublicError(thrown);
      noteError(reply.log, reply, error);
      const failure = { error: error.code, reason: error.details.reason };
      return redirect(reply, withParameters(target, failure));
    }
  }

  app.route({ method: ['GET', 'POST'], url: linkPaths.magicLink, handler });
}
