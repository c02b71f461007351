import { describe, expect, it } from 'vitest';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import { enrollTotp, GATE_RESULT, tally, VERIFY_MFA } from '../../../kit/areas/mfa.js';
import { exchangeWith, newPkce } from '../../../kit/areas/oauth.js';
import { LINK_SIGN_IN, magicLinkMail, REQUEST_LINK } from '../../../kit/areas/passwordless.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
} from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const [HOME, CART] = ['http://localhost/home', 'http://localhost/cart?step=2'];
const postern = usePostern({ POSTERN_REDIRECT_URLS: `${HOME} ${CART}` });
const EXCHANGE = exchangeWith(GATE_RESULT);
const use = ({ token }, api = postern.api) => api.send(LINK_SIGN_IN, { input: { token } });

async function open(link, method = 'GET') {
  const body = method === 'POST' ? new URLSearchParams() : undefined;
  const response = await fetch(link, { method, body, redirect: 'manual' });
  const location = response.headers.get('location');
  const query = location && Object.fromEntries(new URL(location).searchParams);
  return { status: response.status, text: await response.text(), location, query };
}

describe('by mutation', () => {
  it('makes a verified account for a new address, only when the link is used', async () => {
    const email = newEmail();
    await postern.api.get(REQUEST_LINK, { input: { email: ` ${email.toUpperCase()} ` } });
    const mail = await postern.mail.take(email);
    expect(await postern.sql('select from users where email = $1', [email])).toEqual([]);

    const person = sessionOf(postern.api, (await use(mail)).data.signInWithMagicLink);
    expect(await person.get(ME)).toMatchObject({ email, emailVerified: true });
  });

  it('works once when sent 20 times at once', async () => {
    for (const email of [newEmail(), (await newPerson(postern)).email]) {
      const mail = await magicLinkMail(postern, email);
      expect(await tally(Array.from({ length: 20 }, () => use(mail)))).toEqual({
        ok: 1,
        INVALID_TOKEN: 19,
      });
    }
  });

  it('works for 15 minutes, and only in its own application', async () => {
    const mail = await magicLinkMail(postern, newEmail());
    expect((await use(mail, (await newSiblingApplication(postern)).api)).code).toBe(
      'INVALID_TOKEN',
    );

    postern.clock.advance(901);
    expect((await use(mail)).code).toBe('INVALID_TOKEN');
  });

  it('answers alike but mails nothing where it may not make an account', async () => {
    const { api, id } = await newApplication(postern);
    const earlier = await magicLinkMail(postern, newEmail(), { api });
    await postern.setPolicy({ passwordlessSignUp: false }, id);

    const email = newEmail();
    expect(await api.get(REQUEST_LINK, { input: { email } })).toEqual({ ok: true });
    expect(await postern.mail.all(email)).toEqual([]);
    expect((await use(earlier, api)).code).toBe('INVALID_TOKEN');
  });

  it('does not get a new person past an invite-only application', async () => {
    const { api } = await newApplication(postern, { policy: { signUpMode: 'INVITE_CODE' } });
    const { data } = await use(await magicLinkMail(postern, newEmail(), { api }), api);

    expect(data.signInWithMagicLink.__typename).toBe('InviteCodeRequired');
  });

  it('takes an address back from a stranger, whose password, factor and session go', async () => {
    const { api } = await newApplication(postern, { policy: { requireVerifiedEmail: false } });
    const input = { email: newEmail(), password: PASSWORD };
    const stranger = sessionOf(api, await api.get(SIGN_UP, { input }));
    await enrollTotp(postern, stranger);

    const { data } = await use(await magicLinkMail(postern, input.email, { api }), api);
    expect(data.signInWithMagicLink.__typename).toBe('SignedIn');
    expect((await stranger.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await api.send(SIGN_IN, { input })).code).toBe('INVALID_CREDENTIALS');
    await postern.mail.take(input.email, /ways to sign in were removed/);
  });

  it('dies when the account moves to another address', async () => {
    const person = await newPerson(postern);
    const mail = await magicLinkMail(postern, person.email);
    const email = newEmail();
    await person.get(REQUEST_EMAIL_CHANGE, { input: { email } });
    const { token } = await postern.mail.take(email);
    await postern.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });

    expect((await use(mail)).code).toBe('INVALID_TOKEN');
  });

  it('takes only a listed redirect URL, and gives it back after the second factor', async () => {
    const person = await newPerson(postern);
    for (const redirectUrl of ['http://localhost/home/', 'http://localhost.evil.test/home', '']) {
      const { error } = await postern.api.send(REQUEST_LINK, {
        input: { email: person.email, redirectUrl },
      });
      expect(error.fields[0].field).toBe('redirectUrl');
    }

    const totp = await enrollTotp(postern, person);
    const { data } = await use(await magicLinkMail(postern, person.email, { redirectUrl: CART }));
    const input = { mfaToken: data.signInWithMagicLink.mfaToken, code: totp.nextCode() };
    expect((await postern.api.get(VERIFY_MFA, { input })).redirectUrl).toBe(CART);
  });
});

describe('through the page', () => {
  it('survives scanners, and redirects one click with a one-time code', async () => {
    const email = newEmail();
    const { link } = await magicLinkMail(postern, email, { redirectUrl: CART });
    expect((await open(link, 'HEAD')).status).toBe(200);
    expect((await open(link)).text).toContain(email);

    const { status, location, query } = await open(link, 'POST');
    expect([status, location]).toEqual([303, `${CART}&code=${query.code}`]);
    const input = { code: query.code };
    expect((await postern.api.get(EXCHANGE, { input })).user.email).toBe(email);
    expect((await postern.api.send(EXCHANGE, { input })).code).toBe('INVALID_TOKEN');
    expect((await open(link, 'POST')).location).toBe(`${CART}&error=INVALID_TOKEN`);
  });

  it('goes to the first redirect URL by default, and still meets the gate', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    const { location, query } = await open(
      (await magicLinkMail(postern, person.email)).link,
      'POST',
    );

    expect(location).toBe(`${HOME}?code=${query.code}`);
    expect((await postern.api.get(EXCHANGE, { input: query })).__typename).toBe('MfaRequired');
  });

  it('binds the code to a PKCE challenge', async () => {
    const { codeChallenge, codeVerifier } = newPkce();
    const click = async () =>
      (await open((await magicLinkMail(postern, newEmail(), { codeChallenge })).link, 'POST'))
        .query;

    expect((await postern.api.send(EXCHANGE, { input: await click() })).code).toBe('INVALID_TOKEN');
    await postern.api.get(EXCHANGE, { input: { ...(await click()), codeVerifier } });
  });

  it('reports a long-dead link to its own application', async () => {
    const redirectUrl = 'orchard://signed-in';
    const { api } = await newApplication(postern, {
      policy: { redirectUrls: [HOME, redirectUrl] },
    });
    const { link } = await magicLinkMail(postern, newEmail(), { api, redirectUrl });
    postern.clock.advance(2 * 86_400);
    await cleanUp(postern.runtime);

    expect((await open(link)).location).toBe(`${redirectUrl}?error=INVALID_TOKEN`);
  });

  it('cannot be steered by editing the link', async () => {
    const { link } = await magicLinkMail(postern, newEmail());
    const edited = (url) => `${link}&redirect_url=${encodeURIComponent(url)}`;

    expect((await open(edited(CART), 'POST')).location).toMatch(`${HOME}?code=`);
    const dead = await open(edited('http://localhost/elsewhere'));
    expect(dead).toMatchObject({ location: null, text: expect.stringContaining('does not work') });
  });

  it("leads to Postern's /login when the application has no redirect URL", async () => {
    const { api, id } = await newApplication(postern);
    const mail = await magicLinkMail(postern, newEmail(), { api, codeChallenge: 'c'.repeat(43) });
    const { location, query } = await open(mail.link, 'POST');

    expect(location).toBe(`${postern.url}/login?applicationId=${id}&code=${query.code}`);
    expect((await api.get(EXCHANGE, { input: { code: query.code } })).user.email).toBe(mail.to);
    expect((await open(mail.link)).text).toContain('has been used already');
  });
});

it('sends three links in five minutes to an address, known or not', async () => {
  const { api } = await postern.replica({ POSTERN_RATE_LIMITS: 'on' });

  for (const email of [newEmail(), (await newPerson(postern)).email]) {
    const sent = [1, 2, 3, 4].map(() => api.send(REQUEST_LINK, { input: { email } }));
    expect(await tally(sent)).toEqual({ ok: 3, RATE_LIMITED: 1 });
  }
});
