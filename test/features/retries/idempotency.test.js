import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { markInterrupted } from '../../../src/features/retries/settle-key.ts';
import { EXCHANGE_API_KEY, newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { newDevice } from '../../kit/areas/devices.js';
import { enrollTotp, signInWithTotp } from '../../kit/areas/mfa.js';
import {
  CREATE_ORGANIZATION,
  CREATE_ROLE,
  newOrganization,
  SET_ROLES,
} from '../../kit/areas/organizations.js';
import { mutation } from '../../kit/client.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const DAY = 86_400;
const SIGN_OUT = 'mutation { signOut { ok } }';
const ACME = { input: { name: 'Acme' } };

const postern = usePostern();
let replica;
beforeAll(async () => {
  replica = await postern.replica();
});

const keyed = (client, key = randomUUID()) => client.with({ 'idempotency-key': key });
const credentials = ({ email }) => ({ input: { email, password: PASSWORD } });
const cookiesOf = ({ headers }) => headers.getSetCookie().map((line) => line.split(';')[0]);

async function organizationsOf({ id }) {
  return (await postern.sql('select from memberships where user_id = $1', [id])).length;
}

async function changeNewestKey(assignments) {
  await postern.sql(
    `update idempotency_keys set ${assignments}
     where started_at = (select max(started_at) from idempotency_keys)`,
  );
}

describe('a repeated mutation', () => {
  it('runs once and gets the same answer, marked as a replay', async () => {
    const person = keyed(await newPerson(postern));
    const first = await person.send(CREATE_ORGANIZATION, ACME);
    const second = await person.send(CREATE_ORGANIZATION, ACME);

    expect(first.data.createOrganization.organization.name).toBe('Acme');
    expect(second.data).toEqual(first.data);
    expect(first.headers.get('idempotent-replayed')).toBeNull();
    expect(second.headers.get('idempotent-replayed')).toBe('true');
  });

  it('runs once when 20 copies reach two replicas at once', async () => {
    const person = await newPerson(postern);
    const key = randomUUID();
    const clients = [postern, replica].map(({ api }) => keyed(api.as(person.accessToken), key));

    const answers = await Promise.all(
      Array.from({ length: 20 }, (_, index) => clients[index % 2].get(CREATE_ORGANIZATION, ACME)),
    );
    expect(new Set(answers.map(({ organization }) => organization.id)).size).toBe(1);
    expect(await organizationsOf(person)).toBe(1);
  });

  it('runs each time without a key, and a query ignores the key', async () => {
    const person = await newPerson(postern);
    await person.get(CREATE_ORGANIZATION, ACME);
    await person.get(CREATE_ORGANIZATION, ACME);
    expect(await organizationsOf(person)).toBe(2);

    const client = keyed(person);
    await client.get(ME);
    expect(await client.get('{ me { id } }')).toEqual({ id: person.id });
  });

  it("sends one mail for a stranger's sign-up", async () => {
    const email = newEmail();
    const stranger = keyed(postern.api);
    await Promise.all([1, 2, 3].map(() => stranger.get(SIGN_UP, credentials({ email }))));

    expect(await postern.mail.all(email)).toHaveLength(1);
  });

  it('is the same request with other spacing, key order or a refreshed token', async () => {
    const person = await newPerson(postern);
    const key = randomUUID();
    const slug = `s${key.slice(0, 8)}`;
    const first = await keyed(person, key).get(CREATE_ORGANIZATION, { input: { name: 'A', slug } });

    const { refreshToken } = person;
    const later = sessionOf(
      postern.api,
      await postern.api.get(REFRESH, { input: { refreshToken } }),
    );
    const respaced = CREATE_ORGANIZATION.replaceAll(' ', '\n ');
    expect(await keyed(later, key).get(respaced, { input: { slug, name: 'A' } })).toEqual(first);
  });

  it('gets the same error, in the same shape', async () => {
    const person = keyed(await newPerson(postern));
    const first = await person.send(CREATE_ORGANIZATION, { input: { name: ' ' } });
    const second = await person.send(CREATE_ORGANIZATION, { input: { name: ' ' } });

    expect(first.code).toBe('BAD_USER_INPUT');
    expect(second.error).toEqual({ ...first.error, requestId: second.headers.get('x-request-id') });
    expect(second.headers.get('idempotent-replayed')).toBe('true');
  });

  it('sets the same cookies again', async () => {
    const person = await newPerson(postern);
    const browser = keyed(postern.api.with({ 'x-token-delivery': 'cookie' }));
    const first = await browser.send(SIGN_IN, credentials(person));
    const second = await browser.send(SIGN_IN, credentials(person));

    expect(cookiesOf(first)).toHaveLength(3);
    expect(second.headers.getSetCookie()).toEqual(first.headers.getSetCookie());

    const withoutCookies = browser.with({ 'x-token-delivery': '' });
    expect((await withoutCookies.send(SIGN_IN, credentials(person))).code).toBe('CONFLICT');
  });
});

describe('a key', () => {
  it('with another request is a conflict, and runs nothing', async () => {
    const person = await newPerson(postern);
    const client = keyed(person);
    await client.get(CREATE_ORGANIZATION, ACME);

    for (const request of [[CREATE_ORGANIZATION, { input: { name: 'Other' } }], [SIGN_OUT]]) {
      const { error } = await client.send(...request);
      expect(error).toMatchObject({ code: 'CONFLICT', reason: 'IDEMPOTENCY_KEY_REUSED' });
    }
    expect(await organizationsOf(person)).toBe(1);
    expect((await person.get(ME)).id).toBe(person.id);
  });

  it('belongs to one session', async () => {
    const ada = await newPerson(postern);
    const callers = [ada, await signIn(postern.api, ada.email), await newPerson(postern)];
    const ids = new Set();

    for (const caller of callers) {
      ids.add((await keyed(caller, '1').get(CREATE_ORGANIZATION, ACME)).organization.id);
    }
    expect(ids.size).toBe(3);
    expect((await keyed(postern.api, '1').send(CREATE_ORGANIZATION, ACME)).code).toBe(
      'UNAUTHENTICATED',
    );
  });

  it('gives no tokens for the wrong password, or in another application', async () => {
    const { email } = await newPerson(postern);
    const stranger = keyed(postern.api);
    const first = await stranger.get(SIGN_IN, credentials({ email }));

    const guess = await stranger.send(SIGN_IN, { input: { email, password: 'not the password' } });
    expect(guess).toMatchObject({ code: 'CONFLICT', data: undefined });

    const sibling = await newSiblingApplication(postern);
    const elsewhere = stranger.with({ 'x-application-id': sibling.id });
    const { data, headers } = await elsewhere.send(SIGN_IN, credentials({ email }));
    expect(headers.get('idempotent-replayed')).toBeNull();
    expect(data.signInWithPassword.accessToken).not.toBe(first.accessToken);
  });

  it("does not give one browser the answer to another's cookies", async () => {
    const document =
      'mutation { refreshSession { accessToken } other: createDeviceChallenge { expiresIn } }';
    const key = randomUUID();
    const answers = [];

    for (const person of [await newPerson(postern), await newPerson(postern)]) {
      const signedIn = await postern.api
        .with({ 'x-token-delivery': 'cookie' })
        .send(SIGN_IN, credentials(person));
      const browser = postern.api.with({
        cookie: cookiesOf(signedIn).join('; '),
        'x-csrf-token': signedIn.data.signInWithPassword.csrfToken,
      });
      answers.push(await keyed(browser, key).send(document));
    }
    expect(answers.map(({ code }) => code)).toEqual([undefined, 'CONFLICT']);
    expect(cookiesOf(answers[1])).toEqual([]);
  });

  it('gives no tokens to a repeat that lacks the device proof or the trusted browser', async () => {
    const person = await newPerson(postern);
    const device = await newDevice(person);
    const session = await signInWithTotp(
      postern.api,
      person.email,
      await enrollTotp(postern, person),
    );
    const { token } = await session.get('mutation { trustBrowser { token } }');
    const trusted = postern.api.with({ 'x-trusted-browser': token });

    for (const [owner, thief] of [
      [trusted, postern.api],
      [postern.api.with({ cookie: `postern_trust=${token}` }), postern.api],
      [await device.proven(trusted), trusted],
    ]) {
      const key = randomUUID();
      const first = await keyed(owner, key).get(SIGN_IN, credentials(person));
      expect(first.accessToken).toBeTypeOf('string');

      expect((await keyed(thief, key).send(SIGN_IN, credentials(person))).code).toBe('CONFLICT');
      expect(await keyed(owner, key).get(SIGN_IN, credentials(person))).toEqual(first);
    }
  });

  it('must be short and printable', async () => {
    const person = await newPerson(postern);

    for (const key of ['k'.repeat(256), 'clé']) {
      const { error } = await keyed(person, key).send(CREATE_ORGANIZATION, ACME);
      expect(error.fields[0].field).toBe('Idempotency-Key');
    }
    expect(await organizationsOf(person)).toBe(0);
  });

  it('stays free after a refusal that says to send the request again', async () => {
    const person = await newPerson(postern);
    const key = randomUUID();
    const enroll = 'mutation { enrollTotp { secret } }';
    postern.clock.advance(301);
    expect((await keyed(person, key).send(enroll)).code).toBe('STEP_UP_REQUIRED');

    await person.get(mutation('stepUp', 'StepUpInput', 'expiresIn'), {
      input: { password: PASSWORD },
    });
    expect((await keyed(person, key).get(enroll)).secret).toMatch(/^[A-Z2-7]+$/);
  });

  it('whose run ended with no answer to store is not run again', async () => {
    const person = await newPerson(postern);
    const client = keyed(person);
    await client.get(CREATE_ORGANIZATION, ACME);
    await changeNewestKey(`state = 'RUNNING', encrypted_answer = null`);
    const [{ id }] = await postern.sql(
      `select id from idempotency_keys where state = 'RUNNING' order by started_at desc limit 1`,
    );
    await markInterrupted(postern.runtime, id);

    expect((await client.send(CREATE_ORGANIZATION, ACME)).error.reason).toBe('OUTCOME_UNKNOWN');
    expect(await organizationsOf(person)).toBe(1);
  });

  it('whose run died with its replica is not run again', async () => {
    const person = await newPerson(postern);
    const client = keyed(person);
    await client.get(CREATE_ORGANIZATION, ACME);
    await changeNewestKey(`state = 'RUNNING', encrypted_answer = null`);
    postern.clock.advance(61);

    expect((await client.send(CREATE_ORGANIZATION, ACME)).error.reason).toBe('OUTCOME_UNKNOWN');
    expect(await organizationsOf(person)).toBe(1);
  });
});

describe('a stored answer', () => {
  it('never revives a revoked session', async () => {
    const person = await newPerson(postern);
    const stranger = keyed(postern.api);
    await sessionOf(postern.api, await stranger.get(SIGN_IN, credentials(person))).get(SIGN_OUT);

    const again = await stranger.send(SIGN_IN, credentials(person));
    expect(again).toMatchObject({ code: 'UNAUTHENTICATED', data: undefined });
  });

  it('is not given to a session that has ended', async () => {
    const person = await newPerson(postern);
    const client = keyed(person);
    await client.get(CREATE_ORGANIZATION, ACME);
    await person.get(SIGN_OUT);

    expect((await client.send(CREATE_ORGANIZATION, ACME)).code).toBe('UNAUTHENTICATED');
  });

  it('does not hand out a refresh token that has been used', async () => {
    const person = await newPerson(postern);
    const stranger = keyed(postern.api);
    const { refreshToken } = await stranger.get(SIGN_IN, credentials(person));
    await postern.api.get(REFRESH, { input: { refreshToken } });

    expect((await stranger.send(SIGN_IN, credentials(person))).error.reason).toBe('ANSWER_GONE');
  });

  it('is withheld from a reader who has lost access', async () => {
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const client = keyed(admin);
    const role = { slug: 'editor', name: 'Editor', permissions: [] };
    await acme.get(client, CREATE_ROLE, role);
    await postern.sql(`update memberships set role_slugs = '{member}' where user_id = $1`, [
      admin.id,
    ]);

    expect((await acme.send(client, CREATE_ROLE, role)).error.reason).toBe('ACCESS_LOST');
  });

  it('gives no token for an API key that has lost a scope, or was revoked', async () => {
    const acme = await newOrganization(postern);
    const admin = await acme.addMember(['admin']);
    const { id, secret } = await newApiKey(acme, { creator: admin, scopes: ['audit.read'] });
    const service = keyed(postern.api);
    const exchange = () => service.send(EXCHANGE_API_KEY, { input: { secret } });
    const { data } = await exchange();
    expect(data.exchangeApiKey.scopes).toEqual(['audit.read']);
    expect((await exchange()).data).toEqual(data);

    await acme.get(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: ['member'] });
    expect((await exchange()).error.reason).toBe('ACCESS_LOST');

    await acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: id });
    expect((await exchange()).code).toBe('UNAUTHENTICATED');
  });

  it('is erased with a user whom it names', async () => {
    const acme = await newOrganization(postern);
    const member = await acme.addMember();
    const client = keyed(acme.owner);
    const change = { userId: member.id, roleSlugs: ['admin'] };
    await acme.get(client, SET_ROLES, change);
    await member.get('mutation { deleteMyAccount { ok } }');

    expect((await acme.send(client, SET_ROLES, change)).error.reason).toBe('ANSWER_GONE');
  });

  it('is encrypted, and gone after a day', async () => {
    const person = await newPerson(postern);
    const key = randomUUID();
    const stranger = keyed(postern.api, key);
    const first = await stranger.get(SIGN_IN, credentials(person));

    const stored = JSON.stringify(await postern.sql('select * from idempotency_keys'));
    expect(stored).toContain('ANSWERED');
    for (const secret of [key, first.refreshToken, first.accessToken, person.email, PASSWORD]) {
      expect(stored).not.toContain(secret);
    }

    postern.clock.advance(DAY + 1);
    expect((await stranger.get(SIGN_IN, credentials(person))).refreshToken).not.toBe(
      first.refreshToken,
    );

    await cleanUp(postern.runtime);
    expect(await postern.sql('select from idempotency_keys')).toHaveLength(1);
  });
});

describe('a stranger', () => {
  const limited = usePostern({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: 'anonymousKey=3/300' });

  it('can store only so many answers, and cannot pad them', async () => {
    const padding = Array.from({ length: 2000 }, (_, index) => `${index}@example.com`);
    const variables = { ...credentials({ email: 'no address' }), padding };
    const codes = [];

    for (let count = 0; count < 4; count += 1) {
      codes.push((await keyed(limited.api).send(SIGN_UP, variables)).code);
    }
    expect(codes).toEqual([...Array(3).fill('BAD_USER_INPUT'), 'RATE_LIMITED']);

    const stored = await limited.sql('select about from idempotency_keys');
    expect(stored).toHaveLength(3);
    expect(stored[0].about.length).toBeLessThan(110);
  });
});
