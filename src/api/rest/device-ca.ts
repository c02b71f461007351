import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { selectApplication } from '../../core/applications/application.ts';
import { findCa } from '../../core/devices/ca/ca.ts';
import { revocationList } from '../../core/devices/ca/revocation-list.ts';
import { Directory } from '../../db/entities/directory.ts';
import type { Runtime } from '../../db/runtime.ts';
import { isId } from '../../platform/crypto/ids.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { described, failure, file, outage } from './openapi/operation.ts';

async function directoryOf(runtime: Runtime, request: FastifyRequest): Promise<string> {
  const { directory }: Record<string, unknown> = Object(request.query);
  if (directory === undefined) return (await selectApplication(runtime)).directoryId;

  const found = isId(directory) && (await runtime.db.em.findOne(Directory, directory));
  if (!found) throw notFound('directory');
  return found.id;
}

interface Publication {
  name: string;
  id: string;
  summary: string;
  type: string;
  read(runtime: Runtime, directoryId: string): Promise<string | Buffer>;
}

const publications: Publication[] = [
  {
    name: 'ca.pem',
    id: 'getDeviceCa',
    summary: 'The certificate of the CA that signs device certificates',
    type: 'application/x-pem-file',
    read: async (runtime, id) => `${(await findCa(runtime, id)).certificate}\n`,
  },
  {
    name: 'crl.pem',
    id: 'getDeviceCrlPem',
    summary: 'The list of revoked device certificates, as PEM',
    type: 'application/x-pem-file',
    read: async (runtime, id) => (await revocationList(runtime, id)).pem,
  },
  {
    name: 'crl.der',
    id: 'getDeviceCrlDer',
    summary: 'The list of revoked device certificates, as DER',
    type: 'application/pkix-crl',
    read: async (runtime, id) => (await revocationList(runtime, id)).der,
  },
];

const query = z.object({
  directory: z.guid().optional().describe("By default, the default application's directory."),
});

export function deviceCaRoutes(app: FastifyInstance, runtime: Runtime): void {
  for (const { name, id, summary, type, read } of publications) {
    const answers = {
      200: file('The file.', type),
      404: failure('There is no such directory.'),
      503: outage,
    };

    app.get(
      `/devices/${name}`,
      described({ id, summary, query, answers }),
      async (request, reply) => {
        const body = await read(runtime, await directoryOf(runtime, request));
        const headers = {
          'cache-control': 'public, max-age=60',
          'access-control-allow-origin': '*',
        };
        return reply.headers(headers).type(type).send(body);
      },
    );
  }
}
