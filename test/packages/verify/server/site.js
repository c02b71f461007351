import { createServerAuth } from '@postern/verify/server';
import { CookieJar } from 'tough-cookie';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { newRenewingKey, patient } from '../../../kit/peers/verifier.js';
import { newPerson, PASSWORD, REFRESH, SIGN_IN } from '../../../kit/people.js';

export const APP = 'http://localhost:3000';
export const PAST_EXPIRY = 901;

/** Lets time pass for Postern and the helpers alike, which a server's own clock would not do. */
export function useTimeTravel() {
  beforeAll(() => void vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true }));
  afterAll(() => void vi.useRealTimers());
  return (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
}

/** One instance of an app, for one test. Any path but Postern's routes gives the session. */
export async function newApp(postern, { rule = {}, ...options } = {}) {
  const state = { problems: [], renewals: 0, isDown: false };
  const auth = createServerAuth({
    issuer: postern.runtime.config.publicUrl,
    url: postern.url,
    audience: 'postern',
    appUrl: (request) => request.url,
    serviceKey: await newRenewingKey(postern),
    onError: (error) => state.problems.push(error.message),
    fetch: patient(async (url, init) => {
      if (state.isDown) throw new TypeError('fetch failed');
      if (String(init.body).includes('renewAccess')) state.renewals += 1;
      return fetch(url, init);
    }),
    ...options,
  });
  onTestFinished(auth.close);

  const page = auth.protect(rule, (_, { session }) => Response.json(session));
  const answer = async (request) => (await auth.handle(request)) ?? page(request);
  return Object.assign(state, { auth, answer });
}

/** A browser that keeps cookies as RFC 6265 says, and visits an app at `origin`. */
export function newBrowser(postern, origin = APP, jar = new CookieJar()) {
  const endpoint = `${postern.runtime.config.baseUrl}/graphql`;

  function keep(url, response) {
    for (const line of response.headers.getSetCookie()) jar.setCookieSync(line, url);
    return response;
  }

  const browser = {
    jar,
    names: () => jar.getCookiesSync(origin).map(({ key }) => key),
    copy: () => newBrowser(postern, origin, jar.cloneSync()),

    request(path = '/', { headers, ...init } = {}) {
      const cookie = jar.getCookieStringSync(origin + path);
      return new Request(origin + path, { ...init, headers: { cookie, ...headers } });
    },
    receive: (response) => keep(origin, response),
    visit: async (app, path, init) =>
      browser.receive(await app.answer(browser.request(path, init))),

    /** The id of the user that the app sees, or the status of its refusal. */
    async who(app) {
      const response = await browser.visit(app);
      return response.ok ? (await response.json()).userId : response.status;
    },

    /** Calls Postern itself, as a page's client does. With `isLost`, the answer does not arrive. */
    async call(query, variables, { isLost, ...headers } = {}) {
      const api = postern.api.with({
        'x-token-delivery': 'cookie',
        cookie: jar.getCookieStringSync(endpoint),
        ...headers,
      });
      const { csrfToken } = (await api.send('{ csrfToken }')).data;
      const answer = await api.with({ 'x-csrf-token': csrfToken ?? '' }).send(query, variables);
      return isLost ? answer : keep(endpoint, answer);
    },
    refresh: (headers) => browser.call(REFRESH, { input: {} }, headers),
    signIn: ({ email }, more, headers) =>
      browser.call(SIGN_IN, { input: { email, password: PASSWORD, ...more } }, headers),
  };
  return browser;
}

export async function signedInBrowser(postern, origin) {
  const person = await newPerson(postern);
  const browser = newBrowser(postern, origin);
  await browser.signIn(person);
  return { person, browser };
}
