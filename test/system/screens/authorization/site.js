import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import * as oidc from 'openid-client';
import { onTestFinished } from 'vitest';
import { newClient } from '../../../kit/areas/provider/clients.js';

/** A site that signs people in through openid-client. `/start` passes its query on to Postern. */
export async function startSite(postern, settings) {
  const begun = new Map();
  const site = {};

  async function start(query) {
    const [state, verifier] = [oidc.randomState(), oidc.randomPKCECodeVerifier()];
    begun.set(state, verifier);

    return oidc.buildAuthorizationUrl(site.peer, {
      redirect_uri: `${site.origin}/callback`,
      scope: 'openid email',
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      ...Object.fromEntries(query),
    }).href;
  }

  async function finish(answer) {
    const expectedState = answer.get('state');
    const checks = { expectedState, pkceCodeVerifier: begun.get(expectedState) };
    const url = new URL(`${site.origin}/callback?${answer}`);

    site.tokens = await oidc.authorizationCodeGrant(site.peer, url, checks);
    return `Hello ${site.tokens.claims().email}`;
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, site.origin);
    if (pathname === '/start') {
      return response.writeHead(302, { location: await start(searchParams) }).end();
    }
    if (pathname !== '/callback') return response.writeHead(204).end();

    site.method = request.method;
    const answer = site.method === 'POST' ? new URLSearchParams(await text(request)) : searchParams;
    const heading = await finish(answer).catch((error) => error.error ?? error.message);
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<h1>${heading}</h1>`);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close().closeAllConnections());

  site.origin = `http://127.0.0.1:${server.address().port}`;
  site.client = await newClient(postern, {
    redirectUrls: [`${site.origin}/callback`],
    ...settings,
  });
  site.peer = await oidc.discovery(
    new URL(postern.runtime.config.publicUrl),
    site.client.publicId,
    { client_secret: site.client.secret, [oidc.clockTolerance]: 86_400 },
    undefined,
    { execute: [oidc.allowInsecureRequests] },
  );
  site.visit = ({ page }, query) => page.goto(`${site.origin}/start?${new URLSearchParams(query)}`);
  return site;
}
