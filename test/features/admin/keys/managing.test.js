import { expect, it } from 'vitest';
import { cleanUp } from '../../../../src/db/clean-up.ts';
import {
  ADMIN_KEY,
  CREATE_ADMIN_KEY,
  CURRENT_ADMIN_KEY,
  newAdminKey,
  revokeKey,
} from '../../../kit/areas/admin-keys.js';
import {
  defaultDirectoryId,
  newApplication,
  newDirectory,
} from '../../../kit/areas/applications.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { usePostern } from '../../../kit/postern.js';
import { runCommand } from '../../../kit/programs/run-command.js';

const DAY = 86_400;
const REVOKE = mutation('revokeAdminKey', 'RevokeAdminKeyInput', `adminKey { ${ADMIN_KEY} }`);
const LIST =
  'query ($directoryId: ID) { adminKeys(directoryId: $directoryId) { nodes { name status } } }';

const postern = usePostern({ POSTERN_AUDIT_RETENTION_DAYS: '90' });

const command = (...words) => runCommand(postern, ['admin-keys', ...words]);
const keyOf = (secret) => postern.api.as(secret.trim()).get(CURRENT_ADMIN_KEY);
const create = (caller, input) =>
  caller.send(CREATE_ADMIN_KEY, { input: { name: 'Billing', scopes: ['users.read'], ...input } });

it('prints only the secret of a new key, stores a hash, and revokes it by name', async () => {
  const { stdout, status } = await command('create', 'Shop backend');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^postern_admin_[\w-]{43}\n$/)]);

  const key = await keyOf(stdout);
  expect(key).toMatchObject({ name: 'Shop backend', status: 'ACTIVE', expiresAt: null });
  expect(key.scopes).toEqual(expect.arrayContaining(['users.write', 'webhooks.manage']));

  const listed = [await command('list'), await command('list', '--json')].map((one) => one.stdout);
  for (const text of listed) expect(text).toContain(key.prefix);
  expect(listed[1]).not.toMatch(/secret/i);

  expect((await command('revoke', 'Shop backend')).stdout).toBe('Shop backend is revoked.\n');
  expect((await postern.api.as(stdout.trim()).send(CURRENT_ADMIN_KEY)).code).toBe(
    'UNAUTHENTICATED',
  );

  const events = await postern.sql(
    `select * from events where data ->> 'adminKeyId' = $1 order by id`,
    [key.id],
  );
  expect(events.map(({ type }) => type)).toEqual(['admin_key.created', 'admin_key.revoked']);
  const kept = [listed, events, await postern.sql('select * from admin_keys'), postern.logLines];
  expect(JSON.stringify(kept)).not.toContain(stdout.trim());
});

it('takes scopes, an expiry and a directory on the command line', async () => {
  const { directoryId } = await newApplication(postern);
  const options = ['--read-only', '--days', '2', '--directory', directoryId, '--json'];
  const made = JSON.parse((await command('create', 'Reports', ...options)).stdout);

  expect(await keyOf(made.secret)).toMatchObject({
    directoryId,
    expiresAt: made.expiresAt,
    scopes: ['users.read', 'organizations.read', 'audit.read', 'webhooks.read'],
  });
  expect(Date.parse(made.expiresAt) - Date.parse(made.createdAt)).toBeCloseTo(2 * DAY * 1000, -4);

  const { stdout } = await command('create', 'Two', '--scope', 'audit.read,users.read');
  expect((await keyOf(stdout)).scopes).toEqual(['users.read', 'audit.read']);
});

it('says why a command cannot make or revoke a key', async () => {
  const twins = [
    await newAdminKey(postern, { name: 'Twin' }),
    await newAdminKey(postern, { name: 'Twin' }),
  ];

  for (const [words, cause] of [
    [['create', 'Typo', '--scope', 'user.read'], 'Must be one of users.read'],
    [['create', 'Listener', '--scope', 'webhooks.manage'], 'Must include audit.read'],
    [['create', 'Listener', '--scope', 'webhooks.read'], 'Must include audit.read'],
    [['revoke', 'Twin'], twins[1].id],
    [['revoke', twins[0].secret], 'No active admin key'],
  ]) {
    const { status, stdout, stderr } = await command(...words);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(cause)]);
    expect(stderr).not.toContain(twins[0].secret);
  }
});

it('refuses a name, scopes or an expiry that make no sense', async () => {
  const staff = await newSuperadmin(postern);

  for (const input of [
    { name: ' ' },
    { name: 'x'.repeat(101) },
    { scopes: [] },
    { scopes: ['org.read'] },
    { expiresAt: '2001-01-01T00:00:00Z' },
    { expiresAt: '2999-01-01T00:00:00Z' },
  ]) {
    const { error } = await create(staff, input);
    expect(error.code).toBe('BAD_USER_INPUT');
    expect(JSON.stringify(error)).toContain(Object.keys(input)[0]);
  }
});

it("lets only the default directory's staff reach the keys of another", async () => {
  const { id: applicationId, directoryId } = await newApplication(postern);
  const [main, theirs] = [
    await newSuperadmin(postern),
    await newSuperadmin(postern, { applicationId }),
  ];
  const home = { directoryId: await defaultDirectoryId(postern) };

  expect((await create(theirs, home)).code).toBe('FORBIDDEN');
  expect((await theirs.send(LIST, home)).code).toBe('FORBIDDEN');
  expect((await create(main, { directoryId: applicationId })).code).toBe('NOT_FOUND');

  const { adminKey } = (await create(main, { directoryId })).data.createAdminKey;
  await main.get(REVOKE, { input: { adminKeyId: adminKey.id } });
  expect((await theirs.get(LIST)).nodes).toEqual([{ name: 'Billing', status: 'REVOKED' }]);

  const log = await theirs.get(
    '{ directoryAuditEvents(filter: { types: ["admin_key.*"] }) { nodes { actorId } } }',
  );
  expect(log.nodes).toEqual([{ actorId: main.id }, { actorId: main.id }]);
});

it('allows a directory 50 active keys, even when they are made at once', async () => {
  const { id: directoryId } = await newDirectory(postern);
  const staff = await newSuperadmin(postern);
  const first = await newAdminKey(postern, { directoryId });
  await postern.sql(
    `insert into admin_keys (id, directory_id, name, prefix, secret_hash, scopes, created_at)
     select gen_random_uuid(), $1, 'Filler', '', gen_random_uuid(), '{}', now() from generate_series(1, 47)`,
    [directoryId],
  );

  const answers = await Promise.all(
    Array.from({ length: 5 }, () => create(staff, { directoryId })),
  );
  expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(
    Array(3).fill('LIMIT_REACHED'),
  );

  await revokeKey(postern, first);
  expect((await create(staff, { directoryId })).error).toBeUndefined();
});

it('keeps an ended key, and so its name, for as long as its events', async () => {
  const [old, recent] = [await newAdminKey(postern), await newAdminKey(postern)];
  const end = 'update admin_keys set revoked_at = now() - make_interval(days => $1) where id = $2';
  await postern.sql(end, [91, old.id]);
  await postern.sql(end, [89, recent.id]);

  await cleanUp(postern.runtime);
  const left = await postern.sql('select id from admin_keys where id = any($1)', [
    [old.id, recent.id],
  ]);
  expect(left).toEqual([{ id: recent.id }]);
});
