import { allowInsecureRequests, customFetch, discovery } from 'openid-client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { newResource } from '../../../kit/areas/provider/clients.js';
import { launchPostern, usePostern } from '../../../kit/postern.js';

const OPENID = '/.well-known/openid-configuration';
const OAUTH = '/.well-known/oauth-authorization-server';

describe('the discovery documents', () => {
  const postern = usePostern();
  const read = async (path = OPENID) => (await fetch(postern.url + path)).json();

  it('are the same, and say what clients look for before they go on', async () => {
    expect(await read(OAUTH)).toEqual(await read(OPENID));
    expect(await read()).toMatchObject({
      issuer: postern.url,
      jwks_uri: `${postern.url}/.well-known/jwks.json`,
      response_types_supported: ['code'],
      subject_types_supported: ['public'],
      id_token_signing_alg_values_supported: ['RS256'],
      code_challenge_methods_supported: ['S256'],
      token_endpoint_auth_methods_supported: expect.arrayContaining(['none']),
      scopes_supported: expect.arrayContaining(['openid', 'offline_access']),
      authorization_response_iss_parameter_supported: true,
      request_uri_parameter_supported: false,
    });
  });

  it('may be read from any origin, also with the header that MCP clients add', async () => {
    const headers = {
      origin: 'https://agent.example',
      'access-control-request-method': 'GET',
      'access-control-request-headers': 'mcp-protocol-version',
    };
    const preflight = await fetch(postern.url + OAUTH, { method: 'OPTIONS', headers });
    const answer = await fetch(postern.url + OAUTH, { headers });

    expect(preflight.status).toBe(204);
    expect(preflight.headers.get('access-control-allow-headers')).toContain('*');
    for (const response of [preflight, answer]) {
      expect(response.headers.get('access-control-allow-origin')).toBe('*');
    }
  });

  it('offer registration and metadata documents only while a resource allows them', async () => {
    const offered = async () => {
      const metadata = await read();
      return [metadata.registration_endpoint, metadata.client_id_metadata_document_supported];
    };
    expect(await offered()).toEqual([undefined, undefined]);

    await newResource(postern);
    const { id } = await newResource(postern, { allowRegistration: true });
    expect(await offered()).toEqual([`${postern.url}/oauth/register`, undefined]);

    await newResource(postern, { allowMetadataDocuments: true });
    await postern.sql('delete from oauth_resources where id = $1', [id]);
    expect(await offered()).toEqual([undefined, true]);
  });
});

it.each([
  { issuerPath: '', prefix: '/auth', stripped: '', basePath: '/auth' },
  { issuerPath: '/auth', prefix: '/auth', stripped: '', basePath: '/auth' },
  { issuerPath: '/id:1', prefix: '', stripped: '/id:1', basePath: '/id:1' },
  { issuerPath: '/id', prefix: '/auth', stripped: '/id', basePath: '/id/auth' },
])(
  'are found from an issuer at "$issuerPath" with the prefix "$prefix"',
  async ({ issuerPath, prefix, stripped, basePath }) => {
    const origin = 'http://id.localhost';
    const issuer = origin + issuerPath;
    const postern = await launchPostern({
      POSTERN_PUBLIC_URL: issuer,
      POSTERN_PATH_PREFIX: prefix,
    });
    onTestFinished(() => postern.close());

    function throughProxy(url) {
      const { pathname } = new URL(url);
      const path = pathname.startsWith(stripped) ? pathname.slice(stripped.length) : pathname;
      return fetch(new URL(postern.url).origin + path);
    }

    for (const algorithm of ['oidc', 'oauth2']) {
      const options = { algorithm, execute: [allowInsecureRequests], [customFetch]: throughProxy };
      const found = await discovery(new URL(issuer), 'any', undefined, undefined, options);
      const metadata = found.serverMetadata();

      expect(metadata.issuer).toBe(issuer);
      expect(metadata.token_endpoint).toBe(`${origin}${basePath}/oauth/token`);
      expect((await throughProxy(metadata.jwks_uri)).status).toBe(200);
    }
    expect((await throughProxy(origin + OPENID + issuerPath)).status).toBe(200);
    expect((await throughProxy(`${origin}${OAUTH}/another`)).status).toBe(404);
  },
);
