import type { FastifyReply } from 'fastify';
import type { PosternError } from '../../../platform/errors/errors.ts';
import type { Brand } from '../../../platform/messages/mail/render-mail.ts';
import { noteError } from '../../http/error-handler.ts';
import { statusOf, toPublicError } from '../../http/public-error.ts';
import { failurePage, type Notice } from './notice-page.ts';
import { sendPage } from './send-page.ts';

/** Responds to a page's error with an error page, and logs it as every other route does. */
export function sendErrorPage(reply: FastifyReply, brand: Brand, thrown: unknown): FastifyReply {
  const error = toPublicError(thrown);
  noteError(reply.log, reply, error);

  return sendPage(reply, brand, failurePage(statusOf(error), explain(error, reply.request.id)));
}

function explain({ code, message, details }: PosternError, requestId: string): Notice {
  switch (code) {
    case 'INVALID_TOKEN':
      return {
        title: 'This link does not work',
        paragraphs: [
          'It has expired, has been used already, or was not copied whole.',
          'If you have just used it, you are done. Otherwise, ask for a new one.',
        ],
      };
    case 'RATE_LIMITED':
      return {
        title: 'Too many attempts',
        paragraphs: [`Wait ${inMinutes(details.retryAfter ?? 1)}, then try again.`],
      };
    case 'UNAVAILABLE':
    case 'INTERNAL_SERVER_ERROR':
      return {
        title: 'Something went wrong',
        paragraphs: [
          'The fault is on our side. Try again in a moment.',
          `If it keeps happening, quote this reference: ${requestId}`,
        ],
      };
    default:
      return { title: 'That did not work', paragraphs: [message] };
  }
}

function inMinutes(seconds: number): string {
  return seconds <= 60 ? 'a minute' : `${Math.ceil(seconds / 60)} minutes`;
}
