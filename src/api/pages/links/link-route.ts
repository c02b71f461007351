import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { selectApplication } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { applicationIdOfToken } from '../../../core/challenges.ts';
import { brandOf, type LinkPage, linkPaths } from '../../../core/mail.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import type { Brand } from '../../../platform/messages/mail/render-mail.ts';
import { readCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { type Page, sendPage } from '../layout/send-page.ts';

/** The handlers for one kind of mailed link. An error from either one is shown as a page. */
export interface LinkSteps {
  /** Finds the application that issued the token. Needed only if the token is not a challenge. */
  applicationIdOf?(runtime: Runtime, token: string): Promise<string | undefined>;
  /** Handles GET and HEAD. Mail scanners send those too, so it must change nothing. */
  show(call: Call, token: string): Promise<Page>;
  /** Handles the POST that the user sends by submitting the page's form. */
  submit(call: Call, token: string, form: Record<string, string>): Promise<Page>;
}

const MAX_FIELD_LENGTH = 4096;
export const UNKNOWN_BRAND: Brand = { name: 'Postern', logoUrl: null };

// A missing or repeated `token` parameter is treated as an invalid token.
const linkQuery = z.object({ token: z.string().catch('') });
const formBody = z.record(
  z.string(),
  z
    .string()
    .max(MAX_FIELD_LENGTH, `Must be at most ${MAX_FIELD_LENGTH} characters.`)
    .refine((text) => !text.includes('\0'), 'Must not hold a NUL character.'),
);

export function linkRoute(
  app: FastifyInstance,
  runtime: Runtime,
  page: LinkPage,
  steps: LinkSteps,
): void {
  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { token } = linkQuery.parse(request.query);
    let brand = UNKNOWN_BRAND;

    try {
      // A link has no X-Application-Id header, so its token determines the application.
      const applicationId = await (steps.applicationIdOf ?? applicationIdOfToken)(runtime, token);
      const call = readCall(runtime, await selectApplication(runtime, applicationId), request);
      brand = brandOf(call.application);

      const answer =
        request.method === 'POST'
          ? steps.submit(call, token, parseInput(formBody, request.body ?? {}))
          : steps.show(call, token);
      return sendPage(reply, brand, await answer);
    } catch (error) {
      return sendErrorPage(reply, brand, error);
    }
  }

  app.route({ method: ['GET', 'POST'], url: linkPaths[page], handler });
}
