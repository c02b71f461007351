import type { FastifyInstance, FastifyRequest } from 'fastify';
import { selectApplication } from '../../core/applications/application.ts';
import { findCa } from '../../core/devices/ca/ca.ts';
import { revocationList } from '../../core/devices/ca/revocation-list.ts';
import { Directory } from '../../db/entities/directory.ts';
import type { Runtime } from '../../db/runtime.ts';
import { isId } from '../../platform/crypto/ids.ts';
import { notFound } from '../../platform/errors/errors.ts';

async function directoryOf(runtime: Runtime, request: FastifyRequest): Promise<string> {
  const { directory }: Record<string, unknown> = Object(request.query);
  if (directory === undefined) return (await selectApplication(runtime)).directoryId;

  const found = isId(directory) && (await runtime.db.em.findOne(Directory, directory));
  if (!found) throw notFound('directory');
  return found.id;
}

export function deviceCaRoutes(app: FastifyInstance, runtime: Runtime): void {
  function publish(
    file: string,
    type: string,
    read: (directoryId: string) => Promise<string | Buffer>,
  ): void {
    app.get(`/devices/${file}`, async (request, reply) => {
      const body = await read(await directoryOf(runtime, request));
      const headers = { 'cache-control': 'public, max-age=60', 'access-control-allow-origin': '*' };
      return reply.headers(headers).type(type).send(body);
    });
  }

  const pem = 'application/x-pem-file';
  publish('ca.pem', pem, async (id) => `${(await findCa(runtime, id)).certificate}\n`);
  publish('crl.pem', pem, async (id) => (await revocationList(runtime, id)).pem);
  publish('crl.der', 'application/pkix-crl', async (id) => (await revocationList(runtime, id)).der);
}
