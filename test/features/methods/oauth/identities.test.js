import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  addProvider,
  exchange,
  LINK_IDENTITY,
  providerSettings,
  runFlow,
  START_LINK,
  UNLINK_IDENTITY,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import { asOperator } from '../../../kit/areas/superadmin.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail, newPerson, sessionOf, signIn } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern(providerSettings);
const IDENTITIES = '{ identities { id provider subject email } }';
let apple;

beforeAll(async () => {
  apple = await startOpenIdServer('APPLE');
  await addProvider(postern, apple);
});
afterAll(() => apple.stop());

const enter = async (person) =>
  sessionOf(
    postern.api,
    await exchange(postern.api, await visitProvider(postern.api, apple, person)),
  );
const beginLink = (user, person) => runFlow(user, START_LINK, { provider: 'apple' }, apple, person);
const link = async (user, person) =>
  user.send(LINK_IDENTITY, { input: await beginLink(user, person) });
const unlink = (user, { id }) => user.send(UNLINK_IDENTITY, { input: { identityId: id } });

describe('linking', () => {
  test('joins the signed-in user whatever the address, and makes no new one', async () => {
    const user = await newPerson(postern);
    const email = newEmail();
    const person = vouchedFor(email);
    await link(user, person);

    expect((await user.get('{ me { identities { subject } } }')).identities).toEqual([
      { subject: person.claims.sub },
    ]);
    expect(await user.get(IDENTITIES)).toMatchObject([
      { provider: 'apple', subject: person.claims.sub, email },
    ]);
    expect((await enter(person)).id).toBe(user.id);
    expect(await postern.sql('select from users where email = $1', [email])).toEqual([]);
    await postern.mail.take(user.email, /new way to sign in/);
  });

  test('twice is harmless, and another user cannot take the identity', async () => {
    const [user, other] = [await newPerson(postern), await newPerson(postern)];
    const person = vouchedFor(newEmail());

    expect((await link(user, person)).data).toEqual((await link(user, person)).data);
    expect((await link(other, person)).error.reason).toBe('IDENTITY_TAKEN');
    expect(await user.get(IDENTITIES)).toHaveLength(1);
  });

  test('needs the session and the verifier that began it', async () => {
    const user = await newPerson(postern);
    const begin = () => beginLink(user, vouchedFor(newEmail()));

    for (const caller of [await newPerson(postern), await signIn(postern.api, user.email)]) {
      expect((await caller.send(LINK_IDENTITY, { input: await begin() })).code).toBe(
        'INVALID_TOKEN',
      );
    }
    const input = { ...(await begin()), codeVerifier: 'x'.repeat(43) };
    expect((await user.send(LINK_IDENTITY, { input })).error.reason).toBe('CODE_VERIFIER_MISMATCH');
    expect(await user.get(IDENTITIES)).toEqual([]);
  });

  test('gives a code that signs nobody in', async () => {
    const { linkCode, codeVerifier } = await beginLink(
      await newPerson(postern),
      vouchedFor(newEmail()),
    );

    await expect(exchange(postern.api, { code: linkCode, codeVerifier })).rejects.toThrow(
      'INVALID_TOKEN',
    );
  });

  test('stops at twenty identities', async () => {
    const user = await enter(vouchedFor(newEmail()));
    const answers = await Promise.all(
      Array.from({ length: 20 }, () => link(user, vouchedFor(newEmail()))),
    );

    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(['LIMIT_REACHED']);
  });

  test('and unlinking need a step-up', async () => {
    const user = await enter(vouchedFor(newEmail()));
    const [identity] = await user.get(IDENTITIES);
    postern.clock.advance(301);

    await expect(beginLink(user, {})).rejects.toThrow('STEP_UP_REQUIRED');
    expect((await unlink(user, identity)).code).toBe('STEP_UP_REQUIRED');
  });
});

describe('unlinking', () => {
  test('ends that way in, and a sign-in that is under way through it', async () => {
    const user = await newPerson(postern);
    const person = vouchedFor(newEmail());
    const { identity } = (await link(user, person)).data.linkIdentity;
    const underWay = await visitProvider(postern.api, apple, person);
    await unlink(user, identity);

    await expect(exchange(postern.api, underWay)).rejects.toThrow('INVALID_TOKEN');
    expect((await enter(person)).id).not.toBe(user.id);
    expect((await postern.events(user.id)).map(({ type }) => type)).toContain('identity.unlinked');
    expect((await postern.mail.take(user.email, /was removed/)).text).toContain('(Apple)');
  });

  test("cannot reach another user's identity", async () => {
    const [identity] = await (await enter(vouchedFor(newEmail()))).get(IDENTITIES);

    expect((await unlink(await newPerson(postern), identity)).code).toBe('NOT_FOUND');
  });

  test('keeps the last way to sign in, even when two go at once', async () => {
    const { methods } = (await asOperator(postern)).application.policy;
    onTestFinished(() => postern.setPolicy({ methods }));
    await postern.setPolicy({ methods: ['PASSWORD', 'OAUTH'] });
    const user = await enter(vouchedFor(newEmail()));
    await link(user, vouchedFor(newEmail()));

    const answers = await Promise.all((await user.get(IDENTITIES)).map((one) => unlink(user, one)));

    expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(['LAST_SIGN_IN_METHOD']);
    expect(await user.get(IDENTITIES)).toHaveLength(1);
  });
});
