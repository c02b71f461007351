import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { Avatar } from '../../db/entities/avatar.ts';
import type { Runtime } from '../../db/runtime.ts';
import { DAY } from '../../platform/clock.ts';
import { isId } from '../../platform/crypto/ids.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { header } from '../http/read-call.ts';
import { described, failure, file, ifNoneMatch, notModified, outage } from './openapi/operation.ts';

/** An avatar's URL never changes its content. Caches may keep a removed picture for up to a day. */
const CACHE_CONTROL = `public, max-age=${DAY}, immutable`;

const description = described({
  id: 'getAvatar',
  summary: "A user's picture",
  path: z.object({ id: z.guid().describe("From the user's `avatarUrl`.") }),
  headers: ifNoneMatch,
  answers: {
    200: { ...file('The picture.', 'image/webp'), headers: { ETag: 'Never changes.' } },
    304: notModified,
    404: failure('There is no such picture, or it was replaced.'),
    503: outage,
  },
});

export function avatarRoute(app: FastifyInstance, { db }: Runtime): void {
  app.get<{ Params: { id: string } }>('/avatars/:id.webp', description, async (request, reply) => {
    const { id } = request.params;
    const avatar = isId(id) ? await db.em.findOne(Avatar, id) : null;
    if (!avatar) throw notFound('avatar');

    const etag = `"${avatar.id}"`;
    reply.headers({
      'cache-control': CACHE_CONTROL,
      'access-control-allow-origin': '*',
      'cross-origin-resource-policy': 'cross-origin',
      etag,
    });

    // Match a substring, because a proxy may have made the ETag weak or put it in a list.
    if (header(request, 'if-none-match')?.includes(etag)) return reply.code(304).send();
    return reply.type('image/webp').send(avatar.webp);
  });
}
