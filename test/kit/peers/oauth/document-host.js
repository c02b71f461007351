import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { SubjectAlternativeNameExtension } from '@peculiar/x509';
import { afterAll, beforeAll } from 'vitest';
import { createCertificate } from '../sso/certificate.js';
import { sendJson } from './listen.js';

export const LOOPBACK_CALLBACK = 'http://localhost/callback';

/**
 * An https server for clients' metadata documents, which this process trusts. Call it before
 * `usePostern`, whose POSTERN_ALLOWED_PRIVATE_HOSTS must name `host.name`.
 */
export function useDocumentHost() {
  const pages = new Map();
  const trusted = getCACertificates();
  let server;

  const host = {
    /** Serves a document. A test may change `document`, `status`, `headers` and `held` later. */
    publish(fields = {}) {
      const path = `/${randomUUID()}.json`;
      const url = `https://${host.name}${path}`;
      const document = {
        client_id: url,
        client_name: 'Agent',
        redirect_uris: [LOOPBACK_CALLBACK],
        ...fields,
      };
      pages.set(path, { url, document, status: 200, headers: {}, fetches: 0 });
      return pages.get(path);
    },
  };

  async function serve(request, response) {
    const page = pages.get(request.url) ?? { status: 404, document: {}, fetches: 0 };
    page.fetches += 1;
    await page.held;
    sendJson(response, page.status, page.document, page.headers);
  }

  beforeAll(async () => {
    const extensions = [new SubjectAlternativeNameExtension([{ type: 'ip', value: '127.0.0.1' }])];
    const { certificate, privateKey } = await createCertificate({ extensions });
    setDefaultCACertificates([...trusted, certificate]);

    server = createServer({ cert: certificate, key: privateKey, keepAliveTimeout: 0 }, serve);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host.name = `127.0.0.1:${server.address().port}`;
  });

  afterAll(() => {
    setDefaultCACertificates(trusted);
    server?.close().closeAllConnections();
  });
  return host;
}
