import { describe, expect, it } from 'vitest';
import { tally } from '../../../kit/areas/mfa.js';
import {
  answerIn,
  CONTINUE_AUTHORIZATION,
  newVisitor,
} from '../../../kit/areas/provider/authorize.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { consentsOf, grantsOf } from '../../../kit/areas/provider/grants.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();

/** A signed-in person whose browser shows a third party's consent screen. */
async function asked(more, settings) {
  const person = await newPerson(postern);
  const browser = await newVisitor(postern).signIn(person);
  const client = await newClient(postern, { thirdParty: true, ...settings });
  const { token } = await browser.authorize(client, more);

  const approval = { input: { token, decision: 'APPROVE', userId: person.id } };
  const silently = async (again) =>
    (await browser.authorize(client, { ...more, prompt: 'none', ...again })).answer.error ?? 'code';
  return { person, browser, client, token, approval, silently };
}

describe("a third party's consent", () => {
  it('is asked for once, and again for more, for another resource, or on request', async () => {
    const { person, browser, client, token, silently } = await asked({ scope: 'openid email' });

    expect(await silently()).toBe('consent_required');
    expect(answerIn(await browser.approve(token))).toHaveProperty('code');
    expect(await silently()).toBe('code');
    expect(await silently({ scope: 'email' })).toBe('code');
    expect(await silently({ resource: (await newResource(postern)).url })).toBe('consent_required');
    expect((await browser.authorize(client, { prompt: 'consent' })).token).toBeDefined();

    const more = await browser.authorize(client, { scope: 'openid profile', ui_locales: 'de' });
    expect((await browser.next(more.token)).scopes).toMatchObject([
      { scope: 'openid', allowedBefore: true },
      { scope: 'profile', allowedBefore: false, name: 'Ihr Profil ansehen' },
    ]);

    await browser.approve(more.token);
    expect(await consentsOf(postern, person)).toMatchObject([
      { client_id: client.id, scopes: ['openid', 'email', 'profile'] },
    ]);
    expect((await postern.events(person.id)).map(({ type }) => type).slice(-2)).toEqual([
      'consent.granted',
      'session.opened',
    ]);
  });

  it.each([
    ['NONE', 'http://127.0.0.1/cb', 'consent_required'],
    ['NONE', 'http://localhost/cb', 'consent_required'],
    ['NONE', 'com.example.app:/cb', 'consent_required'],
    ['NONE', 'https://client.example/cb', 'code'],
    ['SECRET', 'http://localhost/cb', 'code'],
  ])('for %s at %s, gives %s the second time', async (authMethod, uri, outcome) => {
    const settings = { authMethod, native: true, redirectUrls: [uri] };
    const { browser, token, silently } = await asked({}, settings);
    await browser.approve(token);

    expect(await silently()).toBe(outcome);
  });

  it('counts only with the host that was shown, if the client registered itself', async () => {
    const { url: resource } = await newResource(postern, { allowRegistration: true });
    const redirectUrls = ['https://known.example/a', 'https://known.example/b'];
    const settings = { source: 'REGISTRATION', applicationId: null, redirectUrls };
    const { browser, client, token } = await asked({ resource, scope: 'email profile' }, settings);
    await browser.approve(token);

    const other = 'https://other.example/a';
    await postern.sql('update oauth_clients set redirect_urls = $2 where id = $1', [
      client.id,
      JSON.stringify([...redirectUrls, other]),
    ]);
    const ask = (redirect_uri, scope, prompt) =>
      browser.authorize(client, { resource, redirect_uri, scope, prompt });

    expect((await ask(redirectUrls[1], 'email')).answer).toHaveProperty('code');
    expect(await ask(other, 'email', 'none')).toMatchObject({ status: 400, location: null });

    const moved = await ask(other, 'email');
    expect((await browser.next(moved.token)).scopes).toMatchObject([{ allowedBefore: false }]);
    await browser.approve(moved.token);

    expect((await ask(other, 'email')).answer).toHaveProperty('code');
    expect((await ask(other, 'profile', 'none')).answer.error).toBe('consent_required');
    expect((await ask(redirectUrls[0], 'profile')).answer).toHaveProperty('code');
  });

  it('is not needed by an own client, even with prompt=consent', async () => {
    const { browser, person } = await asked();
    const { answer } = await browser.authorize(await newClient(postern), { prompt: 'consent' });

    expect(answer).toHaveProperty('code');
    expect(await consentsOf(postern, person)).toEqual([]);
  });

  it('does not pass to an account that signed in behind a stale tab', async () => {
    const { browser, client, approval } = await asked();
    const other = await newPerson(postern);
    await browser.signIn(other);
    await browser.approve((await browser.authorize(client)).token);

    expect(await browser.get(CONTINUE_AUTHORIZATION, approval)).toEqual({
      __typename: 'AccountChoiceNeeded',
      account: { id: other.id, email: other.email },
    });
    expect(await grantsOf(postern, other, client)).toHaveLength(1);
  });
});

describe('a waiting request', () => {
  it('can be denied, also by someone who is signed out, and is then over', async () => {
    const { person, browser, token, approval } = await asked({ state: 's' });
    const { url } = await newVisitor(postern).next(token, { decision: 'DENY' });

    expect(answerIn(url)).toMatchObject({ error: 'access_denied', state: 's', iss: postern.url });
    expect((await browser.send(CONTINUE_AUTHORIZATION, approval)).code).toBe('INVALID_TOKEN');
    expect(await consentsOf(postern, person)).toEqual([]);
    expect(await postern.sql("select from events where type = 'consent.denied'")).toHaveLength(1);
  });

  it('yields one code when it is approved twenty times at once, on two replicas', async () => {
    const { person, browser, client, approval } = await asked();
    const { csrfToken } = (await browser.send('{ csrfToken }')).data;
    const cookie = browser.jar.pairs().join('; ');
    const headers = { cookie, origin: postern.url, 'x-csrf-token': csrfToken };
    const pages = [postern, await postern.replica()].map(({ api }) => api.with(headers));

    const sent = Array.from({ length: 20 }, (_, index) =>
      pages[index % 2].send(CONTINUE_AUTHORIZATION, approval),
    );

    expect(await tally(sent)).toEqual({ ok: 1, INVALID_TOKEN: 19 });
    expect(await grantsOf(postern, person, client)).toHaveLength(1);
  });

  it("is not disturbed by another tab's, and does not disturb it", async () => {
    const { browser, client, token } = await asked({ state: 'first', scope: 'email' });
    const second = await browser.authorize(client, { state: 'second', scope: 'profile' });
    await browser.authorize(client, { state: 'abandoned' });

    expect(answerIn(await browser.approve(second.token)).state).toBe('second');
    expect(answerIn(await browser.approve(token)).state).toBe('first');
  });

  it("takes an approval only from Postern's page, with its cookies and CSRF token", async () => {
    const { person, browser, client, approval } = await asked();
    const send = (headers) => browser.send(CONTINUE_AUTHORIZATION, approval, headers);
    const withoutBrowser = browser.jar.pairs().filter((pair) => !pair.includes('_browser_'));
    const other = await newVisitor(postern).signIn(await newPerson(postern));
    const otherBrowser = other.jar.pairs().filter((pair) => pair.includes('_browser_'));

    expect((await send({ origin: 'http://localhost:3000' })).code).toBe('FORBIDDEN');
    expect((await send({ 'x-csrf-token': '' })).error.reason).toBe('CSRF');
    expect((await send({ cookie: '' })).code).toBe('UNAUTHENTICATED');
    expect((await send({ authorization: `Bearer ${person.accessToken}` })).code).toBe(
      'UNAUTHENTICATED',
    );
    for (const cookies of [withoutBrowser, [...withoutBrowser, ...otherBrowser]]) {
      const { data } = await send({ cookie: cookies.join('; ') });
      expect(data.continueAuthorization.reason).toBe('SIGNED_OUT');
    }

    const unnamed = { input: { ...approval.input, userId: null } };
    expect((await browser.send(CONTINUE_AUTHORIZATION, unnamed)).code).toBe('BAD_USER_INPUT');
    expect(await grantsOf(postern, person, client)).toEqual([]);
  });

  it.each(['active = false', `redirect_urls = '["https://client.example/new"]'`])(
    'is over once its client has %s',
    async (change) => {
      const { browser, client, token } = await asked();
      await postern.sql(`update oauth_clients set ${change} where id = $1`, [client.id]);

      await expect(browser.next(token, { decision: 'DENY' })).rejects.toThrow('INVALID_TOKEN');
    },
  );

  it('loses the scopes that its resource no longer offers, and gains none', async () => {
    const resource = await newResource(postern, { permissions: [] });
    const { browser, token } = await asked({ resource: resource.url, scope: 'email notes.read' });
    await postern.sql('update oauth_resources set personal_scopes = $2 where id = $1', [
      resource.id,
      JSON.stringify([{ name: 'notes.write', description: 'Change your notes' }]),
    ]);

    expect((await browser.next(token)).scopes).toMatchObject([{ scope: 'email' }]);
  });

  it('expires after an hour', async () => {
    const { token } = await asked();
    postern.clock.advance(3601);

    await expect(newVisitor(postern).next(token, { decision: 'DENY' })).rejects.toThrow('EXPIRED');
  });
});
