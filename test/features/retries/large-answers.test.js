import { randomUUID } from 'node:crypto';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { packRights, unpackRights } from '../../../src/features/retries/pack-rights.ts';
import { newOrganization, SET_ROLES } from '../../kit/areas/organizations.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=100000/60,largeAnswer=2/3600',
});

const keyed = (client) => client.with({ 'idempotency-key': randomUUID() });

/** Sets 8 kB of metadata, and asks for it back under that many aliases. */
async function sendTwice(person, aliases) {
  const fields = Array.from({ length: aliases }, (_, index) => `a${index}: metadata`);
  const query = `mutation ($input: UpdateProfileInput!) { updateProfile(input: $input) { user { version ${fields} } } }`;
  const variables = { input: { metadata: { note: randomUUID().padEnd(8000) } } };
  const client = keyed(person);

  return [await client.send(query, variables), await client.send(query, variables)];
}

async function newestStoredBytes() {
  const [{ bytes }] = await postern.sql(
    'select length(encrypted_answer) as bytes from idempotency_keys order by started_at desc limit 1',
  );
  return bytes;
}

it('gives a very large answer once, stores none of it, and does not run it again', async () => {
  const person = await newPerson(postern);

  const [first, second] = await sendTwice(person, 30);

  expect(first.data.updateProfile.user.a29.note).toHaveLength(8000);
  expect(second.error).toMatchObject({ code: 'CONFLICT', reason: 'ANSWER_GONE' });
  expect(await newestStoredBytes()).toBeLessThan(1000);
  expect((await person.get('{ me { version } }')).version).toBe(
    first.data.updateProfile.user.version,
  );
});

it("keeps large answers within a user's budget, and small ones beyond it", async () => {
  const [person, other] = [await newPerson(postern), await newPerson(postern)];
  const outcomes = [];

  for (const [caller, aliases] of [
    [person, 5],
    [person, 5],
    [person, 5],
    [person, 1],
    [other, 5],
  ]) {
    const [first, second] = await sendTwice(caller, aliases);
    expect(first.errors).toBeUndefined();
    outcomes.push(
      second.error?.reason ??
        second.data.updateProfile.user.version - first.data.updateProfile.user.version,
    );
  }

  expect(outcomes).toEqual([0, 0, 'ANSWER_GONE', 0, 0]);
});

it('stores little for a user of many organizations, and still sees a right that they lose', async () => {
  const acme = await newOrganization(postern);
  const admin = await acme.addMember(['admin']);
  for (let count = 0; count < 15; count += 1) await newOrganization(postern, { owner: admin });
  const client = keyed(admin);
  const send = () =>
    client.send('mutation { updateProfile(input: { displayName: "A" }) { user { id } } }');

  await send();
  expect(await newestStoredBytes()).toBeLessThan(3000);
  expect((await send()).headers.get('idempotent-replayed')).toBe('true');

  await acme.get(acme.owner, SET_ROLES, { userId: admin.id, roleSlugs: ['member'] });
  expect((await send()).error.reason).toBe('ACCESS_LOST');
});

it('packs any list of rights without gaining or losing one', () => {
  const rights = ['membership', 'owner', 'org.read', 'orders:write', 'orders:write:all'];
  const organizations = fc.uniqueArray(fc.tuple(fc.uuid(), fc.subarray(rights)), {
    selector: ([id]) => id,
    maxLength: 120,
    size: 'max',
  });

  fc.assert(
    fc.property(organizations, fc.subarray(['superadmin']), (held, everywhere) => {
      const list = [
        ...everywhere,
        ...held.flatMap(([id, own]) => own.map((right) => `${id}:${right}`)),
      ];
      expect(unpackRights(packRights(list)).sort()).toEqual(list.sort());
    }),
    { seed: 1, numRuns: 30 },
  );
});
