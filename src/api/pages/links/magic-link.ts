import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Application, selectApplication } from '../../../core/applications/application.ts';
import { allowsRedirectTo, withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { readChallenge } from '../../../core/challenges.ts';
import { isHookFailure, isHookRefusal } from '../../../core/hooks/hook-errors.ts';
import { linkPaths } from '../../../core/mail.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { originOfLink } from '../../../features/links/link-origin.ts';
import { previewLink } from '../../../features/links/preview-link.ts';
import { magicLink, turnLinkIntoCode } from '../../../features/methods/passwordless/magic-link.ts';
import { hasCode } from '../../../platform/errors/errors.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { readCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { formPage } from '../layout/form-page.ts';
import { frameOf, hostedSignInUrl, plainFrame } from '../layout/frame.ts';
import { failurePage } from '../layout/notice-page.ts';
import { type Page, sendPage } from '../layout/send-page.ts';
import { browserAccount, otherEmailOf } from './browser-account.ts';
import { linkUrl, signInAction } from './link-route.ts';
import { whyDead } from './link-steps.ts';
import { texts } from './texts.ts';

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

function confirmPage(
  { application }: Call,
  email: string,
  hasAccount: boolean,
  current?: string,
): Page {
  const page = formPage({
    title: linkTexts.magicTitle({ application: application.name }),
    paragraphs: [hasAccount ? linkTexts.magic({ email }) : linkTexts.magicSignUp({ email })],
    submit: linkTexts.magicButton(),
    footnote: texts.magicFootnote(),
    redirects: true,
  });
  return current ? { ...page, notice: linkTexts.magicReplaces({ current }) } : page;
}

/** Throws INVALID_TOKEN if nothing is known of the link. */
async function deadLinkPage(call: Call, token: string): Promise<Page> {
  const link = await previewLink(call, token, 'MAGIC_LINK');
  const action = signInAction(call, link.email);
  return failurePage(400, { title: linkTexts.deadTitle(), paragraphs: [whyDead(link)], action });
}

/** With nowhere else to go, the code goes to Postern's `/login`, which has no PKCE verifier. */
async function nextUrl(call: Call, token: string, target: string | undefined): Promise<string> {
  const code = await turnLinkIntoCode(call, token, { keepsChallenge: target !== undefined });
  return withParameters(target ?? hostedSignInUrl(call), { code });
}

export function magicLinkRoute(app: FastifyInstance, runtime: Runtime): void {
  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { token, ...claimed } = linkQuery.parse(request.query);
    let frame = plainFrame(runtime, request);
    let target: string | undefined;

    try {
      const origin = await originOfLink(runtime, token);
      const applicationId = origin?.applicationId ?? claimed.application_id;
      const call = readCall(runtime, await selectApplication(runtime, applicationId), request);
      frame = await frameOf(call, origin?.locale);
      target = returnUrl(call.application, claimed.redirect_url);

      const link = await readChallenge(call, magicLink, token).catch((error: unknown) => {
        if (target !== undefined || !hasCode(error, 'INVALID_TOKEN')) throw error;
      });
      if (!link) return sendPage(reply, frame, await deadLinkPage(call, token));
      target = returnUrl(call.application, link.data.redirectUrl);

      // Mail scanners send GET and HEAD, so only the user's POST uses up the link.
      if (request.method === 'POST') return redirect(reply, await nextUrl(call, token, target));

      const { email } = link.data;
      const current = otherEmailOf(await browserAccount(call, reply), { email });
      return sendPage(reply, frame, confirmPage(call, email, link.userId !== null, current));
    } catch (thrown) {
      // A redirect could carry neither a hook's message nor a way to try the link again.
      if (target === undefined || isHookRefusal(thrown) || isHookFailure(thrown)) {
        return sendErrorPage(reply, frame, thrown, linkUrl(token));
      }

      const error = toPublicError(thrown);
      noteError(reply.log, reply, error);
      const failure = { error: error.code, reason: error.details.reason };
      return redirect(reply, withParameters(target, failure));
    }
  }

  app.route({ method: ['GET', 'POST'], url: linkPaths.magicLink, handler });
}
