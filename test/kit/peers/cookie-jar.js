import { CookieJar } from 'tough-cookie';
import { PASSWORD, SIGN_IN } from '../people.js';

/**
 * A browser's cookies, kept by domain and path as RFC 6265 says. They are stored as if requests
 * went to the server's public URL. `arrange` may change the list of cookies that is sent.
 */
export function newCookieBrowser(postern, arrange = (cookies) => cookies) {
  const jar = new CookieJar();
  const url = () => `${postern.runtime.config.baseUrl}/graphql`;
  const pairs = () => jar.getCookiesSync(url(), { sort: true }).map((one) => one.cookieString());

  const cookie = () => arrange(pairs()).join('; ');
  function keep(lines) {
    for (const line of lines) jar.setCookieSync(line, url());
  }

  async function send(query, variables, headers) {
    const api = postern.api.with({ 'x-token-delivery': 'cookie', cookie: cookie(), ...headers });
    const answer = await api.send(query, variables);
    keep(answer.headers.getSetCookie());
    return answer;
  }

  return {
    pairs,
    keep,
    send,

    /** Sends a mutation as a page would, with the CSRF token. */
    async mutate(query, variables, headers) {
      const { csrfToken } = (await send('{ csrfToken }')).data;
      return send(query, variables, { 'x-csrf-token': csrfToken ?? '', ...headers });
    },

    async signIn({ email }, headers) {
      const { data } = await send(SIGN_IN, { input: { email, password: PASSWORD } }, headers);
      return data.signInWithPassword;
    },

    /** The id of the signed-in user, null, or an error code. */
    async who(headers) {
      const { data, code } = await send('{ me { id } }', {}, headers);
      return code ?? data.me?.id ?? null;
    },

    /** For `@postern/client`. */
    async fetch(input, init) {
      const request = new Request(input, init);
      request.headers.set('cookie', cookie());
      const response = await fetch(request);
      keep(response.headers.getSetCookie());
      return response;
    },
  };
}
