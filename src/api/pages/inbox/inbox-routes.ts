import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { forbidden, notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { type ReceivedMessage, readInbox } from '../../../platform/messages/inbox.ts';
import { isLocalRequest } from '../../http/local-request.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { sendPage } from '../layout/send-page.ts';
import { INBOX_PATH, inboxUrl } from './inbox-access.ts';
import { inboxPage, linkOf } from './inbox-page.ts';

const BRAND = { name: 'Postern', logoUrl: null };
const MAIL_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src https: http: data:; frame-ancestors 'none'";

const filter = z.object({ to: z.string().trim().toLowerCase().optional() });

export function inboxRoutes(app: FastifyInstance, runtime: Runtime): void {
  if (inboxUrl(runtime.config) === null) return;

  async function findMessages(query: unknown): Promise<ReceivedMessage[]> {
    const { to } = parseInput(filter, query);
    return (await readInbox(runtime)).filter((message) => !to || message.to === to);
  }

  app.register(async (inbox) => {
    inbox.addHook('onRequest', async (request, reply) => {
      reply.header('cache-control', 'no-store');
      if (isLocalRequest(request)) return;

      const message =
        'The inbox opens only at localhost, from this machine, with no proxy between.';
      return sendErrorPage(reply, BRAND, forbidden('NOT_LOCAL', message));
    });

    inbox.get(INBOX_PATH, async (request, reply) => {
      const messages = await findMessages(request.query);
      return sendPage(reply, BRAND, inboxPage(messages, app.prefix + INBOX_PATH));
    });

    inbox.get(`${INBOX_PATH}.json`, async (request) => {
      const messages = await findMessages(request.query);
      return { messages: messages.map((message) => ({ ...message, link: linkOf(message) })) };
    });

    inbox.get<{ Params: { id: string } }>(`${INBOX_PATH}/:id`, async (request, reply) => {
      const message = (await readInbox(runtime)).find(({ id }) => id === request.params.id);
      if (!message?.html) return sendErrorPage(reply, BRAND, notFound('mail'));

      reply.type('text/html; charset=utf-8').header('content-security-policy', MAIL_POLICY);
      return message.html;
    });
  });
}
