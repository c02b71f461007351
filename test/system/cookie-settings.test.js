import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchBrowser, openPage } from '../kit/peers/browser.js';
import { newPerson, PASSWORD, SIGN_IN } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

// Chromium resolves every name under `localhost` itself. Cookies ignore the port, so to them
// replicas on several ports are one server that was restarted with other settings.
const HOST = 'id.eu.example.localhost';

const postern = usePostern({ POSTERN_PUBLIC_URL: `http://${HOST}` });
const servers = {};
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
  servers.unset = postern;
  for (const domain of [HOST, 'example.localhost']) {
    servers[domain] = await postern.replica({ POSTERN_COOKIE_DOMAIN: domain });
  }
});
afterAll(() => browser?.close());

/** Sends an operation from a page of that server, with the first CSRF cookie that scripts see. */
async function send(page, server, query, variables) {
  await page.goto(`http://${HOST}:${server.env.PORT}/no-such-page`);

  return page.evaluate(async (body) => {
    const headers = {
      authorization: `Basic ${btoa('staging:secret')}`,
      'content-type': 'application/json',
      'x-csrf-token': /postern_csrf=([^;]+)/.exec(document.cookie)?.[1] ?? '',
      'x-token-delivery': 'cookie',
    };
    return (await fetch('/graphql', { method: 'POST', headers, body })).json();
  }, JSON.stringify({ query, variables }));
}

it.each([
  ['unset', 'example.localhost'],
  ['example.localhost', 'unset'],
  ['unset', HOST],
  [HOST, 'unset'],
  [HOST, 'example.localhost'],
])('counts the newest sign-in when the cookie domain goes from %s to %s', async (from, to) => {
  const [before, after] = [servers[from], servers[to]];
  const [ada, ben] = [await newPerson(postern), await newPerson(postern)];
  const { page, context } = await openPage(browser);
  onTestFinished(() => context.close());

  const signIn = (server, { email }) =>
    send(page, server, SIGN_IN, { input: { email, password: PASSWORD } });
  const me = (server) => send(page, server, '{ me { id } }');

  await signIn(before, ada);
  expect(await me(after)).toEqual({ data: { me: { id: ada.id } } });
  await signIn(after, ben);
  for (const server of [after, before])
    expect(await me(server)).toEqual({ data: { me: { id: ben.id } } });

  expect(await send(page, after, 'mutation { signOut { ok } }')).toEqual({
    data: { signOut: { ok: true } },
  });
  expect(await context.cookies()).toEqual([]);
  expect(await me(before)).toEqual({ data: { me: null } });
});
