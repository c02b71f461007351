import type { FastifyReply } from 'fastify';
import type { PosternError } from '../../../platform/errors/errors.ts';
import { duration } from '../../../platform/languages/formats.ts';
import { commonTexts, linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Translator } from '../../../platform/languages/translator.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import { statusOf, toPublicError } from '../../http/errors/public-error.ts';
import { browserTranslator } from '../../http/errors/translate-errors.ts';
import type { Frame } from './frame.ts';
import { failurePage, type Notice } from './notice-page.ts';
import { sendPage } from './send-page.ts';
import { texts } from './texts.ts';

/**
 * Responds to a page's error with an error page, and logs it as every other route does. `retryUrl`
 * is offered for an error that may pass.
 */
export function sendErrorPage(
  reply: FastifyReply,
  frame: Frame,
  thrown: unknown,
  retryUrl?: string,
): FastifyReply {
  const error = toPublicError(thrown);
  noteError(reply.log, reply, error);

  const { t = browserTranslator(reply.request) } = frame;
  const status = statusOf(error);
  const mayPass = status === 429 || status >= 500;
  const [action, otherAction] = [
    { label: commonTexts.tryAgain(), url: mayPass && retryUrl },
    { label: linkTexts.signIn(), url: frame.signInUrl },
  ].flatMap(({ label, url }) => (url ? { label, url } : []));

  const notice = { ...explain(error, reply.request.id, t), action, otherAction };
  return sendPage(reply, { ...frame, t }, failurePage(status, notice));
}

function explain(error: PosternError, id: string, t: Translator): Notice {
  switch (error.code) {
    case 'INVALID_TOKEN':
      return {
        title: linkTexts.invalidTitle(),
        paragraphs: [linkTexts.invalid(), texts.invalidLinkAdvice()],
      };
    case 'RATE_LIMITED': {
      const wait = duration(Math.ceil((error.details.retryAfter ?? 1) / 60) * 60);
      return {
        title: texts.rateLimitedTitle(),
        paragraphs: [texts.rateLimited({ duration: wait })],
      };
    }
    case 'UNAVAILABLE':
    case 'INTERNAL_SERVER_ERROR':
      return {
        title: texts.faultTitle(),
        paragraphs: [texts.fault(), texts.faultReference({ id })],
      };
    default:
      return { title: texts.refusedTitle(), paragraphs: [error.translated(t).message] };
  }
}
