import { createHash, randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { listen, sendJson } from './listen.js';

/** Answers as GitHub's documentation says. A person is `{ user, emails, iss, error }`. */
export async function startGitHubServer() {
  const grants = new Map();
  const tokens = new Map();

  const { origin, stop } = await listen(async (request, response) => {
    const url = new URL(request.url, origin);

    if (url.pathname === '/login/oauth/access_token') {
      const body = redeem(new URLSearchParams(await text(request)));

      // Failures too come with HTTP 200, and as a form unless JSON was asked for.
      return request.headers.accept === 'application/json'
        ? sendJson(response, 200, body)
        : response.end(String(new URLSearchParams(body)));
    }

    const person = tokens.get(request.headers.authorization?.replace('Bearer ', ''));
    if (!person) return sendJson(response, 401, { message: 'Bad credentials' });
    if (url.pathname === '/api/v3/user') return sendJson(response, 200, person.user);
    if (!person.emails) return sendJson(response, 404, { message: 'Not Found' });

    const size = Number(url.searchParams.get('per_page') ?? 30);
    const page = Number(url.searchParams.get('page') ?? 1);
    const next = `<${origin}${url.pathname}?per_page=${size}&page=${page + 1}>; rel="next"`;
    const headers = person.emails.length > page * size ? { link: next } : {};

    sendJson(response, 200, person.emails.slice((page - 1) * size, page * size), headers);
  });

  const settings = {
    kind: 'GITHUB',
    issuer: `${origin}/login/oauth`,
    clientId: `client-${randomUUID()}`,
    secret: `secret-${randomUUID()}`,
  };

  function redeem(form) {
    if (form.get('client_secret') !== settings.secret) {
      return { error: 'incorrect_client_credentials' };
    }

    const { query, person } = grants.get(form.get('code')) ?? {};
    grants.delete(form.get('code'));

    const proof = createHash('sha256').update(form.get('code_verifier') ?? '');
    const valid =
      query?.get('code_challenge_method') === 'S256' &&
      query.get('code_challenge') === proof.digest('base64url');
    if (!valid) return { error: 'bad_verification_code' };

    const access_token = `gho_${randomUUID()}`;
    const scope = query.get('scope');
    tokens.set(access_token, scope.includes('user:email') ? person : { user: person.user });

    return { access_token, scope, token_type: 'bearer' };
  }

  function answer(authorizationUrl, person) {
    const query = new URL(authorizationUrl).searchParams;
    const code = randomUUID();
    grants.set(code, { query, person });

    const parameters = new URLSearchParams({
      state: query.get('state'),
      ...(person.error ? { error: person.error } : { code }),
      ...(person.iss !== null && { iss: person.iss ?? settings.issuer }),
    });

    return { method: 'GET', url: query.get('redirect_uri'), parameters };
  }

  return { origin, settings, answer, stop };
}
