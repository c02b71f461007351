import { buffer } from 'node:stream/consumers';
import { Auth } from '@auth/core';
import { listen } from '../oauth/listen.js';

/** Auth.js has no page that works offline, so this one has its two forms. */
const homePage = ({ csrfToken }, session) => `<!doctype html>
  <h1>${session ? 'Signed in to the shop' : 'Signed out of the shop'}</h1>
  <form method="post">
    <input type="hidden" name="csrfToken" value="${csrfToken}">
    <button formaction="/auth/signin/postern">Enter the shop</button>
    <button formaction="/auth/signout">Leave the shop</button>
  </form>`;

/** A site that signs in with Auth.js. Add a provider with the id `postern` to its `providers`. */
export async function startAuthJs() {
  const providers = [];
  const errors = [];
  const config = () => ({
    providers,
    secret: 'a secret that is only for tests',
    basePath: '/auth',
    trustHost: true,
    pages: { signIn: '/' },
    logger: { error: (error) => errors.push(error) },
  });

  async function answer(incoming) {
    const { url, method, headers } = incoming;
    const body = method === 'POST' ? await buffer(incoming) : undefined;
    const ask = (path) =>
      Auth(new Request(site.origin + path, { method, headers, body }), config());
    if (url.startsWith('/auth/')) return ask(url);

    const [csrf, session] = [await ask('/auth/csrf'), await ask('/auth/session')];
    const page = new Response(homePage(await csrf.json(), await session.json()), csrf);
    page.headers.set('content-type', 'text/html');
    return page;
  }

  const site = await listen(async (incoming, outgoing) => {
    const response = await answer(incoming);
    outgoing.writeHead(response.status, [...response.headers].flat());
    outgoing.end(await response.text());
  });

  return { ...site, providers, errors };
}
