// The cases of oidcc-basic-certification-test-plan. Each test names its module in brackets.
import { decodeProtectedHeader } from 'jose';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { newPkce } from '../../../kit/areas/oauth.js';
import { answerIn } from '../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../kit/areas/provider/clients.js';
import { bearer } from '../../../kit/areas/provider/token.js';
import { newPerson, UPDATE_PROFILE } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { newRelyingParty, readJson, unsignedJwt } from './relying-party.js';

const postern = usePostern();
let person;
let party;

beforeAll(async () => {
  person = await newPerson(postern);
  await person.get(UPDATE_PROFILE, { input: { displayName: 'Dana', locale: 'fr' } });
});
beforeEach(async () => {
  party = await newRelyingParty(postern, person);
});

const sameSignIn = ({ claims: { sub, auth_time } }) => ({ sub, auth_time });

async function expectErrorPage(query) {
  const { status, location, headers, text } = await party.open(query);
  expect([status, location]).toEqual([400, null]);
  expect(headers.get('content-type')).toMatch(/^text\/html/);
  expect(text).toContain('redirect_uri is not registered');
}

describe('the code flow', () => {
  it('signs a person in, and tells only who they are (oidcc-server)', async () => {
    const { code, claims, about, wasAsked } = await party.signIn();

    expect(wasAsked).toBe(true);
    expect(Buffer.from(code, 'base64url').length).toBeGreaterThanOrEqual(16);
    expect(about).toEqual({ sub: person.id });
    expect(claims).not.toHaveProperty('name');
  });

  it('takes the secret in the form (oidcc-server-client-secret-post)', async () => {
    const form = { client_id: party.client.publicId, client_secret: party.client.secret };
    expect(await party.signIn({}, { form })).toHaveProperty('id_token');
  });

  it('takes PKCE (oidcc-ensure-request-with-valid-pkce-succeeds)', async () => {
    const { codeChallenge, codeVerifier } = newPkce();
    const pkce = { code_challenge: codeChallenge, code_challenge_method: 'S256' };
    const form = { code_verifier: codeVerifier };

    expect(await party.signIn(pkce, { form })).toHaveProperty('id_token');
  });

  it('needs no nonce (oidcc-ensure-request-without-nonce-succeeds-for-code-flow)', async () => {
    expect((await party.signIn({ nonce: undefined })).claims).not.toHaveProperty('nonce');
  });

  it('takes the request as a form (oidcc-ensure-post-request-succeeds)', async () => {
    async function visit(body) {
      const { browser, metadata } = party;
      const posted = await browser.open(metadata.authorization_endpoint, { method: 'POST', body });
      return browser.open(posted.location);
    }
    expect(await party.signIn({}, { visit })).toHaveProperty('id_token');
  });

  it('minds no order of scopes or parameters (oidcc-alternate-happy-flow)', async () => {
    const visit = (query) => party.open(new URLSearchParams([...query].reverse()));
    const { about } = await party.signIn({ scope: 'email openid' }, { visit });

    expect(about.email).toBe(person.email);
  });

  it.each([
    [{ display: 'page' }, 'oidcc-display-page'],
    [{ display: 'popup' }, 'oidcc-display-popup'],
    [{ ui_locales: 'se' }, 'oidcc-ui-locales'],
    [{ claims_locales: 'se' }, 'oidcc-claims-locales'],
    [{ extra: 'unheard of' }, 'oidcc-ensure-request-with-unknown-parameter-succeeds'],
  ])('goes on as usual with %j (%s)', async (more) => {
    expect(await party.signIn(more)).toMatchObject({ wasAsked: true, scope: 'openid' });
  });

  it('passes a hinted address to the sign-in page (oidcc-login-hint)', async () => {
    const hint = { login_hint: 'somebody@example.com' };
    const { location } = await party.open(party.request(hint));

    expect(answerIn(location).loginHint).toBe(hint.login_hint);
    expect(await party.signIn(hint)).toHaveProperty('id_token');
  });

  it('gives an acr that was asked for (oidcc-ensure-request-with-acr-values-succeeds)', async () => {
    const offered = party.metadata.acr_values_supported;
    const { claims } = await party.signIn({ acr_values: offered.join(' ') });

    expect(offered).toContain(claims.acr);
  });

  it('refuses a request without a response type (oidcc-response-type-missing)', async () => {
    expect(await party.refusalOf({ response_type: undefined })).toBe('invalid_request');
  });

  it('shows a page for an unknown redirect URI (oidcc-ensure-registered-redirect-uri)', () =>
    expectErrorPage(party.request({ redirect_uri: `${CALLBACK}/elsewhere` })));
});

describe('an ID token', () => {
  it('is signed with RS256 by a key that it names (oidcc-idtoken-signature)', async () => {
    const { alg, kid } = decodeProtectedHeader((await party.signIn()).id_token);
    const { keys } = await readJson(await fetch(party.metadata.jwks_uri));

    expect(alg).toBe('RS256');
    expect(keys.filter((key) => key.kid === kid)).toHaveLength(1);
  });

  it('is not on offer without a signature (oidcc-idtoken-unsigned)', () => {
    expect(party.metadata.id_token_signing_alg_values_supported).not.toContain('none');
  });
});

describe('userinfo', () => {
  it.each([
    ['a GET', 'oidcc-userinfo-get', (token) => ({ headers: bearer(token) })],
    [
      'a POST with a header',
      'oidcc-userinfo-post-header',
      (token) => ({ method: 'POST', headers: bearer(token), body: new URLSearchParams() }),
    ],
    [
      'a POST with a form',
      'oidcc-userinfo-post-body',
      (access_token) => ({ method: 'POST', body: new URLSearchParams({ access_token }) }),
    ],
  ])('answers %s (%s)', async (_, __, send) => {
    const { access_token } = await party.signIn();
    expect(await readJson(await party.userinfo(send(access_token)))).toEqual({ sub: person.id });
  });

  it('gives the profile and no address (oidcc-scope-profile)', async () => {
    const { about } = await party.signIn({ scope: 'openid profile' });
    const sub = person.id;

    expect(about).toEqual({ sub, name: 'Dana', preferred_username: sub, locale: 'fr' });
  });

  it('gives the address and no name (oidcc-scope-email)', async () => {
    const { about, claims } = await party.signIn({ scope: 'openid email' });

    expect(about).toEqual({ sub: person.id, email: person.email, email_verified: true });
    expect(claims).not.toHaveProperty('name');
  });

  it.each([
    ['openid address', 'oidcc-scope-address', 'openid'],
    ['openid phone', 'oidcc-scope-phone', 'openid'],
    ['openid profile email address phone', 'oidcc-scope-all', 'openid profile email'],
  ])('leaves out of "%s" what discovery does not offer (%s)', async (scope, _, granted) => {
    const offered = scope.split(' ').filter((one) => party.metadata.scopes_supported.includes(one));
    const tokens = await party.signIn({ scope });

    expect([offered.join(' '), tokens.scope]).toEqual([granted, granted]);
    expect(Object.keys(tokens.about).join()).not.toMatch(/address|phone/);
  });

  it('gives no more for the claims parameter, and does not fail (oidcc-claims-essential)', async () => {
    const claims = JSON.stringify({ userinfo: { name: { essential: true } } });

    expect(party.metadata.claims_parameter_supported).toBe(false);
    expect((await party.signIn({ claims })).about).toEqual({ sub: person.id });
  });
});

describe('a second request', () => {
  it('fails silently if nobody is signed in (oidcc-prompt-none-not-logged-in)', async () => {
    expect(await party.refusalOf({ prompt: 'none' })).toBe('login_required');
  });

  it.each([
    ['prompt=none', 'oidcc-prompt-none-logged-in', {}, () => ({ prompt: 'none' })],
    ['a long max_age', 'oidcc-max-age-10000', { max_age: '15000' }, () => ({ max_age: '10000' })],
    [
      'the first ID token as a hint',
      'oidcc-id-token-hint',
      {},
      ({ id_token }) => ({ prompt: 'none', id_token_hint: id_token }),
    ],
  ])('reuses the sign-in with %s (%s)', async (_, __, atFirst, later) => {
    const first = await party.signIn(atFirst);
    postern.clock.advance(2);
    const second = await party.signIn(later(first));

    expect(second.wasAsked).toBe(false);
    expect(sameSignIn(second)).toEqual(sameSignIn(first));
  });

  it.each([
    [{ prompt: 'login' }, 'oidcc-prompt-login'],
    [{ max_age: '1' }, 'oidcc-max-age-1'],
  ])('asks for a new sign-in with %j (%s)', async (more) => {
    const first = await party.signIn();
    postern.clock.advance(2);
    const second = await party.signIn(more);

    expect(second.wasAsked).toBe(true);
    expect(second.claims.auth_time).toBeGreaterThanOrEqual(first.claims.auth_time + 2);
  });
});

describe('the token endpoint', () => {
  it.each([
    [0, 'oidcc-codereuse'],
    [30, 'oidcc-codereuse-30seconds'],
  ])('refuses a code again after %i seconds, and revokes its tokens (%s)', async (seconds) => {
    const { code, access_token } = await party.signIn();
    postern.clock.advance(seconds);

    expect((await readJson(await party.redeem(code), 400)).error).toBe('invalid_grant');
    expect((await party.userinfo({ headers: bearer(access_token) })).status).toBe(401);
  });

  it('refreshes the same sign-in, for its own client only (oidcc-refresh-token)', async () => {
    const other = await newRelyingParty(postern, person, { thirdParty: true });
    const scope = 'openid offline_access';
    let last;

    for (const one of [party, other]) {
      const first = await one.signIn({ scope, prompt: 'consent' });
      postern.clock.advance(1);
      last = await one.tokensIn(await one.refresh(first.refresh_token, one === party && { scope }));

      expect(last.refresh_token).toMatch(/^[ -~]{22,}$/);
      expect(last.access_token).not.toBe(first.access_token);
      expect(sameSignIn(last)).toEqual(sameSignIn(first));
      expect(last.claims.iat).toBeGreaterThan(first.claims.iat);
      expect((await one.userinfo({ headers: bearer(last.access_token) })).status).toBe(200);
    }
    const stolen = await party.refresh(last.refresh_token);
    expect((await readJson(stolen, 400)).error).toBe('invalid_grant');
  });
});

describe('a request object', () => {
  const requestObject = () => unsignedJwt(Object.fromEntries(party.request()));
  const onlyInside = { state: undefined, nonce: undefined };

  it('is refused by value (oidcc-unsigned-request-object-supported-correctly-or-rejected-as-unsupported)', async () => {
    const more = { ...onlyInside, request: requestObject() };

    expect(party.metadata.request_parameter_supported).toBe(false);
    expect(await party.refusalOf(more)).toBe('request_not_supported');
  });

  it('is refused by reference (oidcc-request-uri-unsigned-supported-correctly-or-rejected-as-unsupported)', async () => {
    const more = { ...onlyInside, request_uri: 'https://client.example/request.jwt' };

    expect(party.metadata.request_uri_parameter_supported).toBe(false);
    expect(await party.refusalOf(more)).toBe('request_uri_not_supported');
  });

  it('does not make up for a bad redirect URI (oidcc-ensure-request-object-with-redirect-uri)', () =>
    expectErrorPage(party.request({ request: requestObject(), redirect_uri: `${CALLBACK}/bad` })));
});
