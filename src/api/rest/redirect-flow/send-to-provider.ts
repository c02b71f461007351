import type { FastifyReply } from 'fastify';
import type { Call } from '../../../core/call/call.ts';
import type { FlowRequest } from '../../../features/methods/redirect-flow/flow.ts';
import { startFlow } from '../../../features/methods/redirect-flow/start-flow.ts';
import type { Upstream } from '../../../features/methods/redirect-flow/upstream.ts';
import { formPage } from '../../pages/layout/form-page.ts';
import { texts } from '../../pages/layout/texts.ts';
import { flowCookieOptions, type NextStop } from './flow-route.ts';

/**
 * Opens a flow in this browser. For a provider that takes only a POST, it gives a page that posts
 * by itself. The form's target and fields come from the stored connection, never from the request.
 */
export async function sendToProvider(
  call: Call,
  reply: FastifyReply,
  upstream: Upstream,
  request: FlowRequest,
): Promise<NextStop> {
  const { url, fields, cookie } = await startFlow(call, upstream, request);
  reply.setCookie(cookie.name, cookie.value, flowCookieOptions(call, upstream));

  if (!fields) return url.href;

  return formPage({
    title: texts.providerTitle(),
    paragraphs: [texts.provider({ provider: upstream.name, host: url.host })],
    hidden: fields,
    submit: texts.providerButton(),
    footnote: texts.providerFootnote(),
    autoSubmitTo: url,
    redirects: true,
  });
}
