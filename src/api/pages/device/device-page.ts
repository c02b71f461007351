import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { findApplication, selectApplication } from '../../../core/applications/application.ts';
import { limitByIp } from '../../../core/call/call.ts';
import { endpointPaths, endpointUrl } from '../../../core/oauth/endpoints.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { enterUserCode } from '../../../features/oauth/device/enter-user-code.ts';
import { comesFromElsewhere } from '../../http/navigation.ts';
import { readCall } from '../../http/read-call.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { formPage } from '../layout/form-page.ts';
import { frameOf, plainFrame } from '../layout/frame.ts';
import { type Page, sendPage } from '../layout/send-page.ts';
import { texts } from './texts.ts';

const MAX_FORM_BYTES = 1024;

/** What is too long or repeated counts as left out. */
const given = z.string().max(64).optional().catch(undefined);

const pageQuery = z.object({ user_code: given, applicationId: given, locale: given });
const form = z.object({ user_code: given }).catch({});

function codeForm(value?: string, problem?: string): Page {
  const field = { name: 'user_code', label: texts.code(), hint: texts.codeHint(), value, problem };

  const page = formPage({
    title: texts.title(),
    paragraphs: [value && !problem ? texts.leadFilledIn() : texts.lead()],
    fields: [{ ...field, kind: 'user-code' }],
    submit: texts.submit(),
    // The public URL, to which it leads, may differ from the one that the person typed.
    redirects: true,
  });
  return { ...page, notice: texts.warning() };
}

/** The page on which a person enters a device's code. Only its POST looks a code up. */
export function devicePageRoute(app: FastifyInstance, runtime: Runtime): void {
  const ownUrl = endpointUrl(runtime.config, 'deviceVerification');

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const query = pageQuery.parse(request.query);
    const application =
      (await findApplication(runtime, query.applicationId)) ?? (await selectApplication(runtime));
    const call = readCall(runtime, application, request);
    const frame = await frameOf(call, query.locale);

    async function showForm(value?: string): Promise<FastifyReply> {
      await limitByIp(call, 'oauthPage');
      return sendPage(reply, frame, codeForm(value));
    }

    if (request.method !== 'POST') return showForm(query.user_code);

    const { user_code: typed = '' } = form.parse(request.body);
    // Another site's form would skip the warning, or spend the guesses of its visitors' address.
    if (comesFromElsewhere(request)) return showForm(typed);

    const entered = await enterUserCode(call, typed);
    if ('url' in entered) {
      return reply.header('cache-control', 'no-store').redirect(entered.url, 303);
    }

    return sendPage(reply, frame, codeForm(typed, frame.t(texts[entered.problem]())));
  }

  /** Fastify gives a status to a body that it could not read, such as one that is too large. */
  function errorHandler(error: FastifyError, request: FastifyRequest, reply: FastifyReply) {
    const frame = { ...plainFrame(runtime, request), signInUrl: undefined };
    const { statusCode: status = 500 } = error;
    if (status >= 500) return sendErrorPage(reply, frame, error, ownUrl);

    return sendPage(reply, frame, { ...codeForm('', frame.t(texts.unknown())), status });
  }

  const url = endpointPaths.deviceVerification;
  app.route({ method: ['GET', 'POST'], url, bodyLimit: MAX_FORM_BYTES, handler, errorHandler });
}
