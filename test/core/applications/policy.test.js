import { NIL } from 'uuid';
import { beforeEach, describe, expect, it } from 'vitest';
import { adoptSessionReviews } from '../../../src/features/admin/applications/review-sessions.ts';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { copySession, stallBatches, untilBatchesEnd } from '../../kit/areas/crowds.js';
import { REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  ME,
  newEmail,
  newPerson,
  REFRESH,
  REQUEST_RESET,
  sessionOf,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import {
  DELETE_APPLICATION,
  trySignIn,
  trySignUp,
  UPDATE_APPLICATION,
  wordFor,
} from './operations.js';

const OPTIONS = `{ signInOptions { applicationId name logoUrl methods signUpMode requireMfa
  passwordRules { minLength requireSymbol } } }`;
const PATIENTLY = { timeout: 30_000 };

const postern = usePostern();
let admin;
beforeEach(async () => {
  admin = await newSuperadmin(postern);
});

const update = ({ id }, input) =>
  admin.get(UPDATE_APPLICATION, { input: { applicationId: id, ...input } });
const refresh = (api, { refreshToken }) => api.send(REFRESH, { input: { refreshToken } });
const isSignedIn = async (person) => (await person.send(ME)).error === undefined;

describe('an application', () => {
  it('tells anyone how to draw its login page', async () => {
    const policy = {
      logoUrl: 'https://orchard.example/logo.png',
      methods: ['PASSWORD', 'PASSKEY'],
      signUpMode: 'APPROVAL',
      requireMfa: true,
      passwordRules: { minLength: 15, requireSymbol: true },
    };
    const { id, api } = await newApplication(postern, { policy });

    expect(await api.get(OPTIONS)).toEqual({ applicationId: id, name: 'Orchard', ...policy });
  });

  it('sets the audience and the lifetime of its tokens', async () => {
    const plain = await newSiblingApplication(postern);
    const own = await newSiblingApplication(postern, {
      policy: { audience: 'orders', accessTokenTtl: 60 },
    });
    const { email, claims: usual } = await newPerson(postern, { api: plain.api });
    const { claims } = await signIn(own.api, email);

    expect([usual.aud, usual.exp - usual.iat]).toEqual([plain.id, 900]);
    expect([claims.aud, claims.client_id, claims.exp - claims.iat]).toEqual(['orders', own.id, 60]);
  });

  it('sets the lifetimes of its sessions', async () => {
    const { api } = await newApplication(postern, {
      policy: {
        sessionIdleTtl: 100,
        rememberedSessionIdleTtl: 1000,
        rememberedSessionMaxTtl: 1200,
      },
    });
    const brief = await newPerson(postern, { api });
    const remembered = await signIn(api, brief.email, { rememberMe: true });

    postern.clock.advance(700);
    expect((await refresh(api, brief)).code).toBe('INVALID_TOKEN');
    const { data } = await refresh(api, remembered);

    postern.clock.advance(600);
    expect((await refresh(api, data.refreshSession)).code).toBe('INVALID_TOKEN');
  });

  it('has its own password rules', async () => {
    const passwordRules = {
      minLength: 8,
      requireLowercase: true,
      requireUppercase: true,
      requireDigit: true,
      requireSymbol: true,
    };
    const { api } = await newApplication(postern, { policy: { passwordRules } });

    expect((await trySignUp(api, { password: 'qzjxkvwp' })).fields).toHaveLength(3);
    expect(wordFor(await trySignUp(api, { password: 'Qz7!kvwp' }))).toBe(
      'EmailVerificationRequired',
    );
    expect(wordFor(await trySignUp(postern.api, { password: 'Qz7!kvwp' }))).toBe('BAD_USER_INPUT');
  });

  it('puts its name, logo and link pages in mail', async () => {
    const { api } = await newApplication(postern, {
      name: 'Pears <&> Co',
      policy: {
        logoUrl: 'https://pears.example/logo.png',
        linkPages: { verifyEmail: 'https://pears.example/verify?lang=en' },
      },
    });
    const email = newEmail();
    await trySignUp(api, { email });
    await api.get(REQUEST_RESET, { input: { email } });

    const mail = await postern.mail.take(email, /Verify/);
    expect(mail.link).toBe(`https://pears.example/verify?lang=en&token=${mail.token}`);
    expect(mail.html).toContain('Pears &lt;&amp;&gt; Co');
    expect(mail.html).toContain('src="https://pears.example/logo.png"');

    const page = await fetch((await postern.mail.take(email, /Reset/)).link);
    expect(await page.text()).toContain('Pears &lt;&amp;&gt; Co');
  });

  it.each([
    ['https://orchard.example/done?from=mail', true],
    ['com.example.orchard:/done', true],
    ['http://127.0.0.1:50123/done', true],
    ['http://[::1]:50123/done', true],
    ['https://orchard.example/done', false],
    ['https://orchard.example/done?from=mail&to=else', false],
    ['https://orchard.example:8443/done?from=mail', false],
    ['http://127.0.0.1:50123/else', false],
    ['http://127.0.0.1:80@else.example/done', false],
    ['http://localhost:50123/done', false],
  ])('matches the redirect URL %s: %s', async (redirectUrl, allowed) => {
    const redirectUrls = [
      'https://orchard.example/done?from=mail',
      'com.example.orchard:/done',
      'http://127.0.0.1/done',
      'http://[::1]/done',
      'http://localhost:3000/done',
    ];
    const { api } = await newApplication(postern, { policy: { redirectUrls } });
    const refusedField = async (client) => {
      const input = { email: newEmail(), redirectUrl, codeChallenge: 'a'.repeat(43) };
      const { error } = await client.send(REQUEST_LINK, {
        input,
      });
      return error?.fields[0].field;
    };

    expect(await refusedField(api)).toBe(allowed ? undefined : 'redirectUrl');
    expect(await refusedField(postern.api)).toBe('redirectUrl');
  });

  it('answers only its own origins', async () => {
    const origin = 'https://orchard.example';
    const { api } = await newApplication(postern, { policy: { origins: [`${origin}/`] } });
    const allowed = async (client) =>
      (await client.with({ origin }).send(OPTIONS)).headers.get('access-control-allow-origin');

    expect(await allowed(api)).toBe(origin);
    expect(await allowed(postern.api)).toBeNull();
  });
});

describe('a change', () => {
  it('reaches another replica without a restart, and its sign-ins at once', async () => {
    const replica = await postern.replica();
    const application = await newApplication(postern);
    const there = replica.api.with({ 'x-application-id': application.id });
    const { email } = await newPerson(postern, { api: there });

    await update(application, { name: 'Grove', policy: { methods: ['MAGIC_LINK'] } });

    expect(wordFor(await trySignIn(there, email))).toBe('METHOD_NOT_ALLOWED');
    await expect.poll(() => there.get(OPTIONS), PATIENTLY).toMatchObject({ name: 'Grove' });
  });

  it('to inactive refuses every request, and its sessions never come back', async () => {
    const application = await newSiblingApplication(postern);
    const person = await newPerson(postern, { api: application.api });
    const elsewhere = await signIn(postern.api, person.email);

    await update(application, { active: false });
    expect((await application.api.send(OPTIONS)).error.reason).toBe('APPLICATION_INACTIVE');
    expect(wordFor(await trySignIn(application.api, person.email))).toBe('APPLICATION_INACTIVE');

    await update(application, { active: true });
    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await refresh(application.api, person)).code).toBe('INVALID_TOKEN');
    expect(await isSignedIn(elsewhere)).toBe(true);
    expect(wordFor(await trySignIn(application.api, person.email))).toBe('SignedIn');
  });

  it.each([
    ['drops their method', { methods: ['MAGIC_LINK'] }, false],
    ['requires MFA', { requireMfa: true }, false],
    ['requires a verified address', { requireVerifiedEmail: true }, false],
    ['drops another method', { methods: ['PASSWORD'] }, true],
    ['closes sign-up', { signUpMode: 'INVITE_CODE', userLimit: 1 }, true],
  ])('that %s (%j) leaves a session alive: %s', async (_, policy, alive) => {
    const application = await newApplication(postern, { policy: { requireVerifiedEmail: false } });
    const person = sessionOf(application.api, await trySignUp(application.api));

    await update(application, { policy });
    expect(await isSignedIn(person)).toBe(alive);
  });

  it('to shorter lifetimes holds for sessions that are open', async () => {
    const application = await newApplication(postern);
    const old = await newPerson(postern, { api: application.api });
    postern.clock.advance(200);
    const young = await signIn(application.api, old.email);

    await update(application, { policy: { sessionMaxTtl: 150 } });
    expect([await isSignedIn(old), await isSignedIn(young)]).toEqual([false, true]);

    postern.clock.advance(151);
    expect((await refresh(application.api, young)).code).toBe('INVALID_TOKEN');
  });

  it('leaves no session from sign-ins that race with it', async () => {
    postern.useRealCosts();
    const application = await newApplication(postern);
    const { email } = await newPerson(postern, { api: application.api });

    const attempts = Array.from({ length: 8 }, () => trySignIn(application.api, email));
    await Promise.race(attempts);
    await update(application, { policy: { methods: ['PASSKEY'] } });
    await Promise.all(attempts);

    expect(await liveSessions(application)).toBe(0);
  });

  it('goes on in the background when there are too many sessions for one request', async () => {
    const application = await newApplication(postern);
    await copySession(postern, await newPerson(postern, { api: application.api }), 10_100);
    const input = { applicationId: application.id };
    const resume = await stallBatches(postern, 'delete');

    await update(application, { active: false });
    expect(await liveSessions(application)).toBe(101);
    for (const early of [
      await admin.send(UPDATE_APPLICATION, { input: { ...input, active: true } }),
      await admin.send(DELETE_APPLICATION, { input }),
    ]) {
      expect(early.error.reason).toBe('SESSIONS_STILL_ENDING');
    }

    await resume();
    expect(await liveSessions(application)).toBe(0);
    await admin.get(DELETE_APPLICATION, { input });
  });

  it('is finished if a replica of release 0.1.0 began it and stopped', async () => {
    const application = await newApplication(postern);
    await newPerson(postern, { api: application.api });
    await postern.sql(
      'update applications set active = false, review_sessions_after = $2 where id = $1',
      [application.id, NIL],
    );

    await adoptSessionReviews(postern.runtime);

    await untilBatchesEnd(postern);
    expect(await liveSessions(application)).toBe(0);
  });
});

async function liveSessions({ id }) {
  const [{ count }] = await postern.sql(
    'select count(*)::int from sessions where application_id = $1 and revoked_at is null',
    [id],
  );
  return count;
}
