import { describe, expect, it } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import {
  DISABLE_MFA,
  enrollTotp,
  mfaStatus,
  REGENERATE,
  REMOVE_FACTOR,
  reachGate,
  STEP_UP,
  tally,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import {
  CANCEL_REGISTRATION,
  FINISH_REGISTRATION,
  newAuthenticator,
  PASSKEY_SIGN_IN,
  passkeyInput,
  registerPasskey,
  START_MFA,
  START_REGISTRATION,
  START_SIGN_IN,
  START_STEP_UP,
} from '../../kit/areas/passkeys.js';
import { newPerson, sessionOf, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

// These origins are only named in headers and in signed data. Nothing connects to them.
const [APP, ADMIN, SHOP] = ['app.orchard.test', 'admin.orchard.test', 'shop.test'].map(
  (host) => `https://${host}`,
);
const postern = usePostern({
  POSTERN_ORIGINS: [APP, ADMIN, SHOP, 'http://127.0.0.1:3000'].join(),
  POSTERN_PASSKEY_DOMAINS: 'orchard.test',
});

const register = (client, more) => registerPasskey(postern, client, { origin: APP, ...more });
const signInWith = async (key, claims, api = postern.api) =>
  api.send(PASSKEY_SIGN_IN, { input: await passkeyInput(api, key, claims) });
const start = async (client, input = {}) =>
  (await client.get(START_REGISTRATION, { input })).options;
const finish = (client, passkey) => client.send(FINISH_REGISTRATION, { input: { passkey } });

async function withPasskey() {
  const person = await newPerson(postern);
  return { person, key: await register(person, { label: 'Key' }) };
}

describe('registering', () => {
  it('adds a factor, with recovery codes and a mail, and excludes it next time', async () => {
    const { person, key } = await withPasskey();

    expect(key.factor).toMatchObject({ kind: 'PASSKEY', label: 'Key', backedUp: false });
    expect(key.recoveryCodes).toHaveLength(10);
    await postern.mail.take(person.email, /passkey was added/);
    expect(await start(person)).toMatchObject({
      rp: { id: 'orchard.test', name: 'Postern' },
      user: { name: person.email },
      excludeCredentials: [{ id: key.id, transports: ['usb'] }],
    });
  });

  it.each([
    ['a foreign origin', { origin: 'https://evil.orchard.test' }],
    ['another domain', { rpId: 'shop.test' }],
    ['a certificate chain to check', { format: 'android-key' }],
  ])('refuses an answer with %s', async (_, claims) => {
    const person = await newPerson(postern);
    const passkey = newAuthenticator(APP).create(await start(person), claims);

    expect((await finish(person, passkey)).code).toBe('BAD_USER_INPUT');
    expect((await mfaStatus(person)).factors).toEqual([]);
  });

  it('names the fault in what is no credential', async () => {
    const person = await newPerson(postern);
    const good = newAuthenticator(APP).create(await start(person));
    const broken = { ...good, response: { ...good.response, attestationObject: 'AAAA' } };

    for (const passkey of ['text', [], { id: 1 }, broken]) {
      expect((await finish(person, passkey)).error.fields[0].field).toMatch(/^passkey/);
    }
  });

  it('is finished once, by the session that began it, unless cancelled', async () => {
    const person = await newPerson(postern);
    const cancelled = newAuthenticator(APP).create(await start(person));
    await person.get(CANCEL_REGISTRATION, { input: { reason: 'NotAllowedError' } });
    expect((await finish(person, cancelled)).code).toBe('INVALID_TOKEN');
    expect((await postern.events(person.id)).at(-1).data).toEqual({ reason: 'NotAllowedError' });

    const passkey = newAuthenticator(APP).create(await start(person));
    expect((await finish(await signIn(postern.api, person.email), passkey)).code).toBe(
      'INVALID_TOKEN',
    );
    expect(await tally([1, 2, 3].map(() => finish(person, passkey)))).toEqual({
      ok: 1,
      INVALID_TOKEN: 2,
    });
  });

  it("cannot take over another user's credential id", async () => {
    const { key } = await withPasskey();
    const thief = await newPerson(postern);

    const passkey = newAuthenticator(APP, key.rawId).create(await start(thief));
    expect((await finish(thief, passkey)).error.reason).toBe('FACTOR_EXISTS');
  });

  it('works with an enrollment ticket alone, and finishes the sign-in', async () => {
    const { id, email } = await newPerson(postern);
    await postern.sql('update users set mfa_required = true where id = $1', [id]);
    const { mfaToken } = await reachGate(postern.api, email);
    await start(postern.api, { mfaToken });
    await postern.api.get(CANCEL_REGISTRATION, { input: { mfaToken } });

    const key = await register(postern.api, { mfaToken });
    expect(sessionOf(postern.api, key.signIn).claims).toMatchObject({
      mfa: true,
      amr: ['pwd', 'hwk'],
    });
  });
});

describe('signing in', () => {
  it('needs no username, and works once when sent 20 times at once', async () => {
    const { key } = await withPasskey();
    const input = await passkeyInput(postern.api, key);

    const sent = Array.from({ length: 20 }, () => postern.api.send(PASSKEY_SIGN_IN, { input }));
    expect(await tally(sent)).toEqual({ ok: 1, INVALID_TOKEN: 19 });
  });

  it('refuses no user verification, a foreign origin, another key and a cloned counter', async () => {
    const { key } = await withPasskey();
    expect((await signInWith(key, { counter: 5 })).code).toBeUndefined();

    const refused = [
      signInWith(key, { counter: 6, verified: false }),
      signInWith(key, { counter: 6, origin: 'https://evil.orchard.test' }),
      signInWith(key, { counter: 6, origin: SHOP }),
      signInWith(key, { counter: 5 }),
      signInWith(newAuthenticator(APP, key.rawId), { counter: 6 }),
      signInWith(newAuthenticator(APP)),
    ];
    expect(await tally(refused)).toEqual({ INVALID_CREDENTIALS: 6 });
    expect((await signInWith(key, { counter: 6 })).code).toBeUndefined();
  });

  it('refuses a key that got its PIN later, until its owner has shown that PIN', async () => {
    const person = await newPerson(postern);
    const key = await register(person, { claims: { verified: false } });
    const stepUp = async (claims) => {
      const passkey = key.get((await person.get(START_STEP_UP)).options, claims);
      await person.get(STEP_UP, { input: { passkey } });
    };

    await stepUp({ verified: false });
    expect((await mfaStatus(person)).factors).toMatchObject([{ userVerified: false }]);
    expect((await signInWith(key, { verified: true })).code).toBe('INVALID_CREDENTIALS');

    await stepUp({ verified: true });
    await stepUp({ verified: false });
    expect((await signInWith(key, { verified: true })).code).toBeUndefined();
  });

  it('stays possible where a passkey is the only way in', async () => {
    const { id, api } = await newApplication(postern, { policy: { origins: [APP] } });
    const person = await newPerson(postern, { api });
    const [first, second] = [await register(person), await register(person)];
    await register(person, { claims: { verified: false } });
    await postern.setPolicy({ methods: ['PASSKEY'] }, id);
    const remove = ({ factor }) => person.send(REMOVE_FACTOR, { input: { factorId: factor.id } });

    expect((await remove(first)).code).toBeUndefined();
    expect((await remove(second)).error.reason).toBe('LAST_SIGN_IN_METHOD');
    expect((await person.send(DISABLE_MFA)).error.reason).toBe('LAST_SIGN_IN_METHOD');
    expect((await signInWith(second, {}, api)).code).toBeUndefined();
  });

  it('takes a synced passkey, whose counter stays at zero', async () => {
    const { key } = await withPasskey();
    for (const _ of [1, 2]) expect((await signInWith(key, { counter: 0 })).code).toBeUndefined();
  });

  it('ends after five minutes, at removal, and at the edge of the directory', async () => {
    const { person, key } = await withPasskey();
    const foreign = await newApplication(postern, { policy: { origins: [APP] } });
    expect((await signInWith(key, {}, foreign.api)).code).toBe('INVALID_CREDENTIALS');

    const input = await passkeyInput(postern.api, key);
    postern.clock.advance(301);
    expect((await postern.api.send(PASSKEY_SIGN_IN, { input })).code).toBe('INVALID_TOKEN');

    const session = sessionOf(postern.api, (await signInWith(key)).data.signInWithPasskey);
    await session.get(REMOVE_FACTOR, { input: { factorId: key.factor.id } });
    await postern.mail.take(person.email, /passkey was removed/);
    expect((await signInWith(key)).code).toBe('INVALID_CREDENTIALS');
  });

  it("follows the calling page's domain", async () => {
    const { key } = await withPasskey();
    const from = (origin) => postern.api.with({ origin });

    expect((await signInWith(key, { origin: ADMIN }, from(ADMIN))).code).toBeUndefined();
    expect((await from(SHOP).get(START_SIGN_IN)).options.rpId).toBe('shop.test');
    expect((await signInWith(key, { origin: SHOP }, from(SHOP))).code).toBe('INVALID_CREDENTIALS');
    for (const origin of ['https://evil.test', 'http://127.0.0.1:3000']) {
      expect((await from(origin).send(START_SIGN_IN)).error.reason).toBe('ORIGIN_NOT_ALLOWED');
    }
  });
});

describe('as a second factor', () => {
  async function ticketOf({ email }) {
    const { mfaToken } = await reachGate(postern.api, email);
    const { options } = await postern.api.get(START_MFA, { input: { mfaToken } });
    return {
      options,
      verify: (passkey) => postern.api.send(VERIFY_MFA, { input: { mfaToken, passkey } }),
    };
  }

  it('needs no user verification, but must be theirs and answer their ticket', async () => {
    const { person, key } = await withPasskey();
    const { key: theirs } = await withPasskey();
    const [first, second] = [await ticketOf(person), await ticketOf(person)];

    expect((await first.verify(key.get(second.options))).code).toBe('INVALID_TOKEN');
    expect((await first.verify(theirs.get(first.options))).code).toBe('INVALID_CREDENTIALS');
    const input = { passkey: key.get(second.options) };
    expect((await postern.api.send(PASSKEY_SIGN_IN, { input })).code).toBe('INVALID_TOKEN');

    const { data } = await second.verify(key.get(second.options, { verified: false }));
    expect(sessionOf(postern.api, data.verifyMfa).claims).toMatchObject({
      mfa: true,
      amr: ['pwd', 'hwk'],
    });
  });

  it('steps up, once for each challenge', async () => {
    const { person, key } = await withPasskey();
    postern.clock.advance(301);
    expect((await person.send(REGENERATE)).error.methods).toEqual(['PASSKEY', 'RECOVERY_CODE']);

    const input = { passkey: key.get((await person.get(START_STEP_UP)).options) };
    await person.get(STEP_UP, { input });
    expect((await person.send(REGENERATE)).code).toBeUndefined();
    expect((await person.send(STEP_UP, { input })).code).toBe('INVALID_TOKEN');
  });

  it('says so when the account has none', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);

    expect((await person.send(START_STEP_UP)).error.reason).toBe('NO_PASSKEY');
  });
});
