import { getBy, mutation } from '../../client.js';
import { newCookieBrowser } from '../../peers/cookie-jar.js';
import { newPerson, sessionOf } from '../../people.js';
import { newSiblingApplication } from '../applications.js';
import { GATE_RESULT } from '../mfa.js';
import { EXCHANGE, FRONTEND, newPkce } from '../oauth.js';
import { addressAt, employee } from '../sso.js';

export const KEEP = 'mutation { keepBrowserSession { ok } }';
export const WHO_IS_HERE = '{ browserSession { userId email displayName avatarUrl status } }';
export const CONTINUE = `mutation ($input: ContinueBrowserSessionInput) {
  continueBrowserSession(input: $input) {
    ${GATE_RESULT} ... on InviteCodeRequired { ticket } ... on SsoRequired { name }
  }
}`;
export const SIGN_OUT_OF_BROWSER =
  'mutation ($input: RefreshSessionInput) { signOutOfBrowser(input: $input) { ok } }';
export const SIGN_OUT_EVERYWHERE = 'mutation { signOutEverywhere { ok } }';
const HAND_OVER = mutation('handOverSession', 'HandOverSessionInput', 'url');

/** Another application of the default directory, which `/login` can hand a session to. */
export function newHostedApplication(postern, policy) {
  return newSiblingApplication(postern, { policy: { redirectUrls: [FRONTEND], ...policy } });
}

/** The API as a page calls it: with the browser's cookies, these headers and the CSRF token. */
export function pageApi(browser, headers) {
  async function send(query, variables, more) {
    const { csrfToken } = (await browser.send('{ csrfToken }', {}, headers)).data;
    return browser.send(query, variables, { ...headers, 'x-csrf-token': csrfToken ?? '', ...more });
  }
  return { send, get: getBy(send) };
}

/** What `/login` does in a browser, by default for the default application. */
export function loginPage(postern, browser, application) {
  const headers = {
    origin: postern.url,
    ...(application && { 'x-application-id': application.id }),
  };
  const api = application?.api ?? postern.api;
  const { send, get } = pageApi(browser, headers);

  /** Gives the application's client for the session that was in the cookies. */
  async function handOver() {
    const { codeChallenge, codeVerifier } = newPkce();
    const { url } = await get(HAND_OVER, { input: { redirectUrl: FRONTEND, codeChallenge } });
    const code = new URL(url).searchParams.get('code');
    return sessionOf(api, await api.get(EXCHANGE, { input: { code, codeVerifier } }));
  }

  return {
    send,
    get,
    handOver,
    status: async () => (await get(WHO_IS_HERE))?.status ?? null,

    async signIn(person) {
      const signedIn = await browser.signIn(person, headers);
      await get(KEEP);
      return sessionOf(api, signedIn);
    },

    /** `visit` runs a redirect flow with the input that it is given. */
    async signInByRedirect(visit) {
      const input = await visit({ redirectUrl: `${postern.url}/login` });
      const signedIn = await get(EXCHANGE, { input });
      await get(KEEP);
      return sessionOf(api, signedIn);
    },

    /** Signs in a new employee of an organization from `newSsoOrganization`. */
    signInBySso({ visit, domain, connectionId }) {
      const person = employee(addressAt(domain));
      return this.signInByRedirect((input) => visit(person, { connectionId, ...input }));
    },

    /** Continues the browser session, and leaves the new session in the cookies, as for `/account`. */
    stay: async () => sessionOf(api, await get(CONTINUE)),

    async enter() {
      await get(CONTINUE);
      return handOver();
    },
  };
}

/** Someone who signed in on `/login`. `first` is their session in the default application. */
export async function newSignedInBrowser(postern, given) {
  const person = given ?? (await newPerson(postern));
  const browser = newCookieBrowser(postern);
  const at = (application) => loginPage(postern, browser, application);

  await at().signIn(person);
  return { person, browser, at, first: await at().handOver() };
}
