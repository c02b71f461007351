import { createClient } from '@postern/client';
import { describe, expect, it } from 'vitest';
import { mutation } from '../../kit/client.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { ME, newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const RENAME = mutation('updateProfile', 'UpdateProfileInput', 'user { displayName }');
const SWITCH = 'mutation { switchOrganization(input: {}) { expiresIn } }';
const BASIC = `Basic ${btoa('staging:secret')}`;
const input = { displayName: 'Ada' };

const postern = usePostern();

async function signedInBrowser() {
  const person = await newPerson(postern);
  const browser = newCookieBrowser(postern);
  return { person, browser, ...(await browser.signIn(person)) };
}

describe.each([BASIC, 'Digest username="a", response="b"', 'Negotiate YIIB'])(
  '%s',
  (authorization) => {
    it('hides no cookie, and is no credential', async () => {
      const { person, browser } = await signedInBrowser();

      expect(await browser.who({ authorization })).toBe(person.id);
      expect(await postern.api.with({ authorization }).get(ME)).toBeNull();
    });

    it('does not stand in for the CSRF token', async () => {
      const { browser } = await signedInBrowser();

      expect((await browser.send(RENAME, { input }, { authorization })).error.reason).toBe('CSRF');
      expect((await browser.mutate(RENAME, { input }, { authorization })).code).toBeUndefined();
    });
  },
);

it('renews the access cookie behind Basic, and replays a retry with or without it', async () => {
  const { browser } = await signedInBrowser();
  const headers = { 'idempotency-key': 'once', 'x-token-delivery': '' };

  const first = await browser.mutate(SWITCH, {}, { ...headers, authorization: BASIC });
  expect(first.headers.getSetCookie()).toEqual([expect.stringMatching(/^postern_access=eyJ/)]);
  expect((await browser.mutate(SWITCH, {}, headers)).headers.has('idempotent-replayed')).toBe(true);
});

it('needs the CSRF token for an upload behind Basic', async () => {
  const { browser, csrfToken } = await signedInBrowser();
  async function upload(more) {
    const headers = { authorization: BASIC, ...more };
    const request = { method: 'POST', headers, body: new FormData() };
    return (await (await browser.fetch(`${postern.url}/graphql`, request)).json()).errors[0];
  }

  expect((await upload()).extensions.reason).toBe('CSRF');
  expect((await upload({ 'x-csrf-token': csrfToken })).extensions.code).toBe('BAD_USER_INPUT');
});

it('never falls back to the cookie from a bad bearer token', async () => {
  const { browser } = await signedInBrowser();

  for (const authorization of ['Bearer nonsense', 'bearer', 'Bearer\tnonsense']) {
    expect(await browser.who({ authorization })).toBe('UNAUTHENTICATED');
  }
});

it('says how to send a token that came without its scheme', async () => {
  const { accessToken } = await newPerson(postern);

  for (const authorization of [accessToken, `Token ${accessToken}`, 'postern_key_abc']) {
    const { error } = await postern.api.with({ authorization }).send(ME);
    expect(error.message).toBe('Send "Authorization: Bearer TOKEN".');
  }
});

it('has @postern/client use its cookie session beside a Basic header', async () => {
  const { email } = await newPerson(postern);
  const { fetch } = newCookieBrowser(postern);
  const client = createClient({ url: `${postern.url}/graphql`, mode: 'cookie', fetch });
  const options = { headers: { authorization: BASIC } };

  await client.api.signInWithPassword({ email, password: PASSWORD }, options);
  expect(client.session).toMatchObject({ emailVerified: true });
  expect(await client.api.updateProfile(input, options)).toMatchObject({ user: input });
});
