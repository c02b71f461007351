import { getEventListeners } from 'node:events';
import { createRequire } from 'node:module';
import { createAdminClient, PosternError } from '@postern/client/admin';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { operations } from '../../../packages/client/src/generated/admin/operations.ts';
import { checkDocument } from '../../../src/api/graphql/limits/check-document.ts';
import { buildSchema } from '../../../src/api/graphql/schema/build-schema.ts';
import { areas } from '../../api/graphql/authorization/read-rows.js';
import { newAdminKey } from '../../kit/areas/admin-keys.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { codeOf, newWire } from './wire.js';

// Vitest would load a second copy of graphql, which refuses the server's schema.
const { parse, validate } = createRequire(import.meta.url)('graphql');

const postern = usePostern({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: 'adminKey=20/600' });

async function newAdmin({ scopes, ...options } = {}) {
  const wire = newWire();
  const { secret } = await newAdminKey(postern, { scopes });
  const url = `${postern.url}/graphql`;
  const settings = { url, adminKey: `${secret}\n`, fetch: wire.fetch, maxRetryDelay: 0 };
  return { wire, ...createAdminClient({ ...settings, ...options }) };
}

const refusal = (code, more) =>
  Response.json({ errors: [{ message: code, extensions: { code, ...more } }] });

describe('the methods', () => {
  test('are those that the table of fields by callers allows an admin key and no stranger', () => {
    const rows = areas.flatMap(([, area]) => area).filter(([name]) => /^[a-z]\w+$/.test(name));
    const allowed = rows
      .filter(([, { allow }]) => allow.includes('adminKey') && !allow.includes('anonymous'))
      .map(([name]) => name);
    const offered = new Set(Object.values(operations).map(({ path }) => path[0]));

    expect([...offered].sort()).toEqual(allowed.sort());
  });

  test('are valid and within the limits', () => {
    const schema = buildSchema();

    for (const [name, { document }] of Object.entries(operations)) {
      expect(validate(schema, parse(document)), name).toEqual([]);
      expect(() => checkDocument(document), name).not.toThrow();
    }
  });

  test('return what only the backend reads', async () => {
    const { api } = await newAdmin();
    const { user } = await api.createUser({ email: newEmail(), externalId: 'cus_1' });
    const adminMetadata = { stripe: 'cus_1' };
    const made = await api.createOrganizationForOwner({
      name: 'Acme',
      ownerId: user.id,
      adminMetadata,
    });
    const { id } = made.organization;
    await api.setOrganizationPlan({ organizationId: id, features: ['reports'] });

    expect(user.administration.externalId).toBe('cus_1');
    expect(await api.organization({ id })).toMatchObject({
      adminMetadata,
      plan: { features: ['reports'] },
    });
  });

  test('need no scope but their own', async () => {
    const { user } = await (await newAdmin({ scopes: ['users.write'] })).api.createUser({
      email: newEmail(),
    });
    const { api } = await newAdmin({ scopes: ['organizations.write'] });
    const { organization } = await api.createOrganizationForOwner({
      name: 'Acme',
      ownerId: user.id,
    });

    const reader = await newAdmin({ scopes: ['organizations.read'] });
    const members = await Array.fromAsync(reader.each.organizationMembers({ id: organization.id }));
    expect(members).toMatchObject([{ userId: user.id }]);
    await expect(reader.api.users()).rejects.toMatchObject({ reason: 'SCOPE_REQUIRED' });
  });
});

describe('a list', () => {
  test('yields every item once, and reads no page before it is needed', async () => {
    const { api, each, wire } = await newAdmin();
    const emails = [1, 2, 3, 4, 5].map((number) => `paged-${number}@example.com`);
    for (const email of emails) await api.createUser({ email });

    const all = await Array.fromAsync(each.users({ search: 'paged', first: 2 }));
    expect(all.map(({ email }) => email).sort()).toEqual(emails);
    expect(wire.count('Users')).toBe(3);

    for await (const _ of each.users({ search: 'paged', first: 2 })) break;
    expect(wire.count('Users')).toBe(4);
  });

  test('of something that does not exist is an error, and not empty', async () => {
    const { each } = await newAdmin();
    const id = crypto.randomUUID();

    expect(await codeOf(Array.fromAsync(each.organizationMembers({ id })))).toBe('NOT_FOUND');
    expect(await codeOf(Array.fromAsync(each.userOrganizations({ id })))).toBe('NOT_FOUND');
  });
});

describe('a retry', () => {
  test('after a lost answer, a proxy’s error page and a timeout makes one organization', async () => {
    const { api, wire } = await newAdmin({ timeout: 2 });
    const { user } = await api.createUser({ email: newEmail() });

    const name = 'CreateOrganizationForOwner';
    wire.intercept(name, (send) => send().then(() => Promise.reject(new TypeError('reset'))));
    wire.intercept(name, (send) => send().then(() => new Response('Bad gateway', { status: 502 })));
    wire.intercept(
      name,
      (_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject)),
    );
    const { organization } = await api.createOrganizationForOwner({
      name: 'Once',
      ownerId: user.id,
    });

    expect(wire.count(name)).toBeGreaterThanOrEqual(4);
    expect(await postern.sql(`select id from organizations where name = 'Once'`)).toEqual([
      { id: organization.id },
    ]);
  });

  test('is never sent with a key that cannot work, and takes one from a header', async () => {
    const { api, wire } = await newAdmin();
    const input = { email: newEmail() };

    for (const idempotencyKey of ['', 'счёт-1', 'x'.repeat(256)]) {
      await expect(api.createUser(input, { idempotencyKey })).rejects.toThrow(
        /idempotencyKey must/,
      );
    }
    expect(wire.count('CreateUser')).toBe(0);

    const first = await api.createUser(input, { headers: { 'Idempotency-Key': 'invoice-1' } });
    expect(await api.createUser(input, { idempotencyKey: 'invoice-1' })).toEqual(first);
  });

  test('follows STILL_RUNNING and a proxy’s 404, but not ANSWER_GONE', async () => {
    const { api, wire } = await newAdmin();
    wire.intercept('CreateUser', () => refusal('UNAVAILABLE', { reason: 'STILL_RUNNING' }));
    wire.intercept('CreateUser', () => new Response('No route', { status: 404 }));
    wire.intercept('CreateUser', () => refusal('CONFLICT', { reason: 'ANSWER_GONE' }));

    await expect(api.createUser({ email: newEmail() })).rejects.toMatchObject({
      reason: 'ANSWER_GONE',
    });
    expect(wire.count('CreateUser')).toBe(3);
  });

  test('follows no refusal, and ends with the last error', async () => {
    const { api, wire } = await newAdmin({ retries: 2 });
    expect(await codeOf(api.createUser({ email: 'no address' }))).toBe('BAD_USER_INPUT');
    expect(wire.count('CreateUser')).toBe(1);

    for (let n = 0; n < 5; n++) wire.intercept('Users', () => refusal('UNAVAILABLE'));
    await expect(api.users()).rejects.toBeInstanceOf(PosternError);
    expect(wire.count('Users')).toBe(3);
  });

  test('waits as long as Postern asks, unless the caller gives up', async () => {
    const { api, wire } = await newAdmin({ maxRetryDelay: 60 });
    const timers = vi.spyOn(globalThis, 'setTimeout');
    onTestFinished(() => timers.mockRestore());
    const giveUp = new AbortController();
    wire.intercept('Users', () => refusal('RATE_LIMITED', { retryAfter: 47 }));

    const waiting = api.users(undefined, { signal: giveUp.signal });
    await expect
      .poll(() => timers.mock.calls.some(([, ms]) => ms > 47_000 && ms < 48_000))
      .toBe(true);
    expect(getEventListeners(giveUp.signal, 'abort')).toEqual([]);
    giveUp.abort();

    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
    expect(wire.count('Users')).toBe(1);
  });

  test('is left to the caller when the wait would be too long', async () => {
    const { api, wire } = await newAdmin();
    for (let n = 0; n < 20; n++) await api.permissions();

    await expect(api.users()).rejects.toMatchObject({
      code: 'RATE_LIMITED',
      retryAfter: expect.any(Number),
    });
    expect(wire.count('Users')).toBe(1);
  });
});

test('a wrong path is never NOT_FOUND, as a missing user is', async () => {
  const wrong = await newAdmin({ url: postern.url, retries: 0 });
  const right = await newAdmin();
  const input = { userId: crypto.randomUUID() };

  await expect(wrong.api.enableUser(input)).rejects.toMatchObject({
    code: 'UNAVAILABLE',
    message: expect.stringContaining('/graphql'),
  });
  expect(await codeOf(right.api.enableUser(input))).toBe('NOT_FOUND');
});

test('a wrong option is named, and a key is never repeated', () => {
  const good = { url: 'https://id.example/graphql', adminKey: 'postern_admin_abc' };

  expect(() => createAdminClient({ ...good, url: '/graphql' })).toThrow(/url must be/);
  expect(() => createAdminClient({ ...good, retries: -1 })).toThrow(/retries must be/);
  expect(() => createAdminClient({ ...good, adminKey: undefined })).toThrow(/adminKey must be/);
  expect(() => createAdminClient({ ...good, adminKey: 'postern_key_secret' })).toThrow(
    /^adminKey must be a key from "postern admin-keys create"\.$/,
  );
  expect(JSON.stringify(createAdminClient(good))).not.toContain(good.adminKey);
});
