import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { selectApplication } from '../../../core/applications/application.ts';
import type { Profile } from '../../../core/call/actor.ts';
import type { Call } from '../../../core/call/call.ts';
import { type LinkPage, linkPaths } from '../../../core/mail.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { type LinkOrigin, originOfLink } from '../../../features/links/link-origin.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { issueText } from '../../../platform/formats/issue-text.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Translator } from '../../../platform/languages/translator.ts';
import { readCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { frameOf, plainFrame, signInUrlOf } from '../layout/frame.ts';
import type { Action } from '../layout/notice-page.ts';
import { type Page, sendPage } from '../layout/send-page.ts';
import { texts } from '../layout/texts.ts';
import { browserAccount } from './browser-account.ts';

/** One request for the page of a link. */
export interface Visit {
  call: Call;
  token: string;
  t: Translator;
  /** Whom the browser was signed in as when it sent the request. */
  current: Profile | undefined;
  /** Whether the URL asks for the page on which an invitation is declined. */
  declines: boolean;
}

export type FormValues = Partial<Record<string, string>>;

/** The handlers for one kind of mailed link. An error from either one is shown as a page. */
export interface LinkSteps {
  /** Needed only if the token is not a challenge. */
  originOf?(runtime: Runtime, token: string): Promise<LinkOrigin | undefined>;
  /** Handles GET and HEAD. Mail scanners send those too, so it must change nothing. */
  show(visit: Visit): Promise<Page>;
  /** Handles the POST that the user sends by submitting the page's form. */
  submit(visit: Visit, form: FormValues): Promise<Page>;
}

const MAX_FIELD_LENGTH = 4096;

// A missing or repeated `token` parameter is treated as an invalid token.
const linkQuery = z.object({ token: z.string().catch(''), decline: z.unknown().optional() });
const formBody = z.record(
  z.string(),
  z
    .string()
    .max(MAX_FIELD_LENGTH, issueText(errorTexts.tooLong({ max: MAX_FIELD_LENGTH })))
    .refine((text) => !text.includes('\0'), issueText(texts.nulCharacter())),
);

export function signInAction(call: Call, email?: string): Action {
  return { label: linkTexts.signIn(), url: signInUrlOf(call, email) };
}

/** The link's own URL, relative to its page. */
export function linkUrl(token: string): string {
  return `?${new URLSearchParams({ token })}`;
}

export function linkRoute(
  app: FastifyInstance,
  runtime: Runtime,
  page: LinkPage,
  steps: LinkSteps,
): void {
  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { token, decline } = linkQuery.parse(request.query);
    let frame = plainFrame(runtime, request);

    try {
      // A link has no X-Application-Id header, so its token determines the application.
      const origin = await (steps.originOf ?? originOfLink)(runtime, token);
      const application = await selectApplication(runtime, origin?.applicationId);
      const call = readCall(runtime, application, request);
      frame = await frameOf(call, origin?.locale);

      const current = await browserAccount(call, reply);
      const visit = { call, token, current, t: frame.t, declines: decline !== undefined };
      const answer =
        request.method === 'POST'
          ? steps.submit(visit, parseInput(formBody, request.body ?? {}))
          : steps.show(visit);
      return sendPage(reply, frame, await answer);
    } catch (error) {
      return sendErrorPage(reply, frame, error, linkUrl(token));
    }
  }

  app.route({ method: ['GET', 'POST'], url: linkPaths[page], handler });
}
