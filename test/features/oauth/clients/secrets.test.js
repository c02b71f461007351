import { randomUUID } from 'node:crypto';
import * as oidc from 'openid-client';
import { beforeEach, expect, it } from 'vitest';
import { DAY, HOUR } from '../../../../src/platform/clock.ts';
import { backChannel, peerOf } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { usePostern } from '../../../kit/postern.js';
import { CREATE_CLIENT, eventsAbout, REVOKE_PREVIOUS, ROTATE } from './operations.js';

const postern = usePostern();
const machine = { name: 'Billing', grantTypes: ['CLIENT_CREDENTIALS'], scopes: ['org.read'] };

let admin;
let clientId;
let first;
beforeEach(async () => {
  admin = await newSuperadmin(postern);
  const made = await admin.get(CREATE_CLIENT, { input: machine });
  [clientId, first] = [made.client.id, made.clientSecret];
});

const rotate = async (more) =>
  (await admin.get(ROTATE, { input: { clientId, ...more } })).clientSecret;

function whichWork(...secrets) {
  const withSecret = (secret) => ({ publicId: clientId, authMethod: 'SECRET', secret });
  return Promise.all(
    secrets.map(async (secret) => {
      const { status } = await backChannel(postern, withSecret(secret)).machine();
      return status === 200;
    }),
  );
}

it('gives a secret with which openid-client gets a token', async () => {
  const peer = await peerOf(postern, { publicId: clientId, secret: first });

  expect((await oidc.clientCredentialsGrant(peer)).scope).toBe('org.read');
});

it.each([
  [undefined, DAY],
  [HOUR, HOUR],
])('lets both secrets work for an overlap of %s', async (overlapSeconds, seconds) => {
  const second = await rotate({ overlapSeconds });

  postern.clock.advance(seconds - 600);
  expect(await whichWork(first, second)).toEqual([true, true]);
  postern.clock.advance(600);
  expect(await whichWork(first, second)).toEqual([false, true]);
});

it('stops the oldest secret at a second rotation, and both with no overlap', async () => {
  const [second, third] = [await rotate(), await rotate()];
  expect(await whichWork(first, second, third)).toEqual([false, true, true]);

  const fourth = await rotate({ overlapSeconds: 0 });
  expect(await whichWork(second, third, fourth)).toEqual([false, false, true]);
});

it('ends an overlap early, which is safe to repeat', async () => {
  const second = await rotate();
  await admin.get(REVOKE_PREVIOUS, { input: { clientId } });
  const { client } = await admin.get(REVOKE_PREVIOUS, { input: { clientId } });

  expect(client.previousSecretExpiresAt).toBeNull();
  expect((await eventsAbout(postern, clientId)).slice(1)).toEqual([
    ['oauth_client.secret_rotated', { clientId, overlapSeconds: DAY }],
    ['oauth_client.previous_secret_revoked', { clientId }],
  ]);
  expect(await whichWork(first, second)).toEqual([false, true]);
});

it.each([-1, 30 * DAY + 1])('refuses an overlap of %i seconds', (overlapSeconds) =>
  expect(rotate({ overlapSeconds })).rejects.toThrow(/30 days/),
);

it('rotates once when several admins start from one version', async () => {
  const attempts = Array.from({ length: 5 }, () => rotate({ expectedVersion: 1 }));
  const secrets = (await Promise.allSettled(attempts)).flatMap(({ value }) => value ?? []);

  expect(await whichWork(first, ...secrets)).toEqual([true, true]);
});

it('answers a retry with the same secret, which no table and no log holds in the clear', async () => {
  const retrying = postern.api.as(admin.accessToken).with({ 'idempotency-key': randomUUID() });
  const send = async () => (await retrying.get(ROTATE, { input: { clientId } })).clientSecret;

  const second = await send();
  expect(await send()).toBe(second);
  expect(await whichWork(first, second)).toEqual([true, true]);

  const stored = await postern.sql(
    `select query_to_xml(format('select * from %I', tablename), false, false, '')::text
     from pg_tables where schemaname = current_schema()`,
  );
  const everything = JSON.stringify([stored, postern.logLines]);
  expect([clientId, first, second].map((text) => everything.includes(text))).toEqual([
    true,
    false,
    false,
  ]);
});
