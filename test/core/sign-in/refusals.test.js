// table.test.js checks the event of each method in each state of an account.
import { expect, it } from 'vitest';
import { enrollTotp, reachGate, tally, VERIFY_MFA } from '../../kit/areas/mfa.js';
import { newOrganization, SUSPEND } from '../../kit/areas/organizations.js';
import { PASSKEY_SIGN_IN, passkeyInput, registerPasskey } from '../../kit/areas/passkeys.js';
import { REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { newEmail, newPerson, PASSWORD, SIGN_IN } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1, ::1',
});

const REFUSED = 'user.sign_in_refused';
const times = (count, send) => tally(Array.from({ length: count }, (_, index) => send(index)));
const signIn = (email, more, api = postern.api) =>
  api.send(SIGN_IN, { input: { email, password: PASSWORD, ...more } });
const eventsOf = async ({ id }, type = REFUSED) =>
  (await postern.events(id)).filter((event) => event.type === type);
const causesOf = async (person) =>
  (await eventsOf(person)).map(({ data }) => `${data.method} ${data.cause}`);

it('records three of a flood for each cause, and more once the window has passed', async () => {
  const dana = await newPerson(postern);
  await postern.sql("update users set status = 'DISABLED' where id = $1", [dana.id]);

  expect(await times(30, () => signIn(dana.email))).toEqual({ FORBIDDEN: 9, RATE_LIMITED: 21 });
  await postern.api.get(REQUEST_LINK, { input: { email: dana.email } });
  expect((await causesOf(dana)).toSorted()).toEqual([
    'MAGIC_LINK ACCOUNT_DISABLED',
    ...Array(3).fill('PASSWORD ACCOUNT_DISABLED'),
    ...Array(3).fill('PASSWORD RATE_LIMITED'),
  ]);

  postern.clock.advance(15 * 60);
  await signIn(dana.email);
  expect(await eventsOf(dana)).toHaveLength(8);
});

it('records a suspension, and shows the organization nothing', async () => {
  const acme = await newOrganization(postern);
  const dana = await acme.addMember();
  await acme.get(acme.owner, SUSPEND, { userId: dana.id });
  await signIn(dana.email, { organizationId: acme.id });
  await postern.sql("update enrollments set status = 'SUSPENDED' where user_id = $1", [dana.id]);
  await signIn(dana.email);

  expect(await causesOf(dana)).toEqual(['PASSWORD NOT_A_MEMBER', 'PASSWORD ENROLLMENT_SUSPENDED']);
  expect((await eventsOf(dana)).map((event) => event.organization_id)).toEqual([null, null]);
});

it('answers a rate-limited sign-in alike with and without an account, and stores no address', async () => {
  const { api } = await postern.replica({ POSTERN_BUDGETS: 'signIn=1/300,rateLimitEvent=11/300' });
  const flooder = api.with({ 'x-forwarded-for': '192.0.2.1' });
  const [dana, late] = [await newPerson(postern), await newPerson(postern)];
  await signIn(newEmail(), {}, flooder);

  const answerTo = async (email) => {
    const { code, limit } = (await signIn(email, {}, flooder)).error;
    return { code, limit };
  };
  for (const email of [dana.email, ...Array.from({ length: 10 }, newEmail), late.email]) {
    expect(await answerTo(email)).toEqual({ code: 'RATE_LIMITED', limit: 1 });
  }

  expect(await causesOf(dana)).toEqual(['PASSWORD RATE_LIMITED']);
  expect(await causesOf(late)).toEqual([]);
  const ofNobody = await postern.sql(
    'select ip, data from events where type = $1 and user_id is null',
    [REFUSED],
  );
  expect(ofNobody).toEqual(
    Array(3).fill({ ip: '192.0.2.1', data: { cause: 'RATE_LIMITED', method: 'PASSWORD' } }),
  );
});

it('records a sign-in that is rate limited at its second factor', async () => {
  const dana = await newPerson(postern);
  await enrollTotp(postern, dana);
  const answer = async () => {
    const { mfaToken } = await reachGate(postern.api, dana.email);
    return times(5, () => postern.api.send(VERIFY_MFA, { input: { mfaToken, code: 'wrong' } }));
  };

  await answer();
  await answer();
  expect(await answer()).toEqual({ RATE_LIMITED: 5 });
  expect(await causesOf(dana)).toEqual(Array(3).fill('PASSWORD RATE_LIMITED'));
});

it('records few of the passwords during a lock and of wrong passkeys, even with rate limits off', async () => {
  const { api } = await postern.replica({ POSTERN_RATE_LIMITS: 'off' });
  const dana = await newPerson(postern);
  const passkey = await registerPasskey(postern, dana);

  await times(20, () => signIn(dana.email, { password: 'a guess' }, api));
  expect(await eventsOf(dana, 'user.password_failed')).toHaveLength(5 + 3);

  const wrong = async () =>
    postern.api.send(PASSKEY_SIGN_IN, {
      input: await passkeyInput(postern.api, passkey, { verified: false }),
    });
  expect(await times(6, wrong)).toEqual({ INVALID_CREDENTIALS: 6 });
  expect(await eventsOf(dana, 'mfa.failed')).toHaveLength(3);
});
