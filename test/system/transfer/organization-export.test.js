import { readFileSync, statSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { exportOrganizations } from '../../../src/features/transfer/organizations/export-organizations.ts';
import { newApplication } from '../../kit/areas/applications.js';
import {
  CAPABILITIES,
  newOrganization,
  SET_HOME,
  SUSPEND,
  UPDATE_ROLE,
} from '../../kit/areas/organizations.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { signIn } from '../../kit/people.js';
import { launchPostern, usePostern } from '../../kit/postern.js';
import { runCommand } from '../../kit/programs/run-command.js';
import { OWN_PERMISSIONS, useDirectories } from './organizations-kit.js';

const postern = usePostern(OWN_PERMISSIONS);
const newDirectory = useDirectories(postern);

const FORMULA = '=HYPERLINK("https://example.com")';
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

let acme;
let buyer;
let users;
let exported;

beforeAll(async () => {
  acme = await newOrganization(postern, { name: FORMULA, slug: 'acme' });
  await acme.addRole('buyer', ['orders.write']);
  await acme.addRole('idle', []);

  const [admin] = await postern.sql(`select id from roles where slug = 'admin'`);
  await acme.get(acme.owner, UPDATE_ROLE, { roleId: admin.id, permissions: ['org.read'] });

  buyer = await acme.addMember(['buyer', 'admin']);
  await acme.get(buyer, SET_HOME);
  await acme.get(acme.owner, SUSPEND, { userId: (await acme.addMember([])).id });

  const strict = await newOrganization(postern, { name: 'Strict' });
  await postern.sql(
    `update organizations set require_mfa = true, only_approved_apps = true, external_id = 'old',
       suspended_at = '2026-01-02', metadata = '{"logo": "=1"}', admin_metadata = '{"crm": [7]}'
     where id = $1`,
    [strict.id],
  );
  await postern.sql(
    `update memberships set metadata = '{"desk": 4}', admin_metadata = '{"seat": "paid"}'
     where user_id = $1`,
    [buyer.id],
  );
  await newOrganization(postern, { api: (await newApplication(postern)).api, name: 'Abroad' });

  users = await runCommand(postern, ['users', 'export', '--include-hashes']);
  exported = (await runCommand(postern, ['organizations', 'export'])).stdout;
});

async function withUsers() {
  const directory = await newDirectory();
  await directory.run('users', 'import', '--from', 'postern', directory.save(users.stdout));
  return directory;
}

it('exports one directory, and is named by the export of users', () => {
  const organizations = linesOf(exported).filter(({ type }) => type === 'organization');

  expect(organizations.map(({ slug }) => slug)).toEqual(['acme', 'strict']);
  expect(organizations[1]).toMatchObject({
    status: 'SUSPENDED',
    metadata: { logo: '=1' },
    adminMetadata: { crm: [7] },
  });
  expect(exported).toContain('"metadata":{"desk":4},"adminMetadata":{"seat":"paid"}');
  expect(users.stderr).toContain('run "postern organizations export" too');
});

it.for(['ndjson', 'csv'])('moves everything to another server as %s', async (format) => {
  const { save } = await newDirectory();
  const path = `${save('')}.${format}`;
  const other = await launchPostern(OWN_PERMISSIONS);
  onTestFinished(() => other.close());

  await runCommand(postern, ['organizations', 'export', '--output', path]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  if (format === 'csv') {
    expect(parse(readFileSync(path), { bom: true, columns: true })[0].name).toBe(`'${FORMULA}`);
  }

  const first = await runCommand(other, ['users', 'import', '--from=postern', save(users.stdout)]);
  expect(first.stdout).toContain('run "postern organizations import --from postern" next');

  const result = await runCommand(other, ['organizations', 'import', '--from', 'postern', path]);

  expect(result.status).toBe(0);
  expect((await runCommand(other, ['organizations', 'export'])).stdout).toBe(exported);
  expect(await other.sql('select slug from organizations where only_approved_apps')).toEqual([
    { slug: 'strict' },
  ]);
  expect(await (await signIn(other.api, buyer.email)).get(CAPABILITIES)).toEqual({
    organization: { id: acme.id },
    roleSlugs: ['admin', 'buyer'],
    permissions: ['org.read', 'orders.write'],
  });
});

it('gives new ids in another directory of the same server, and finds them again', async () => {
  const directory = await withUsers();

  expect((await directory.import('postern', exported)).stdout).toContain('Memberships: 4 imported');
  expect((await directory.import('postern', exported)).stdout).toContain('0 imported, 4 already');

  const [copy] = linesOf((await directory.run('organizations', 'export')).stdout);
  expect(copy).toMatchObject({ slug: 'acme', externalId: acme.id });
  expect(copy.id).not.toBe(acme.id);
  expect((await runCommand(postern, ['organizations', 'export'])).stdout).toBe(exported);
});

it('refuses an organization whose file has lost a guard', async () => {
  const directory = await withUsers();
  const damaged = linesOf(exported)
    .filter((line) => !(line.slug === 'admin' && line.organizationId === acme.id))
    .map((line) => JSON.stringify(line.slug === 'strict' ? { ...line, requireMfa: '' } : line));
  const { stderr } = await directory.import('postern', damaged.join('\n'));

  expect(stderr).toMatch(/the row of its role admin is missing/);
  expect(stderr).toMatch(/requireMfa is missing/);
  expect(await directory.members()).toEqual([]);
});

it('takes a file from before onlyApprovedApps, but none that has lost its value', async () => {
  const directory = await withUsers();
  const importWith = (onlyApprovedApps) => {
    const lines = linesOf(exported).map((line) => JSON.stringify({ ...line, onlyApprovedApps }));
    return directory.import('postern', lines.join('\n'));
  };

  expect((await importWith('')).stderr).toMatch(/onlyApprovedApps is missing/);
  expect((await importWith(undefined)).stdout).toContain('Memberships: 4 imported');
  expect((await directory.import('postern', exported)).stderr).toMatch(/open to unapproved apps/);
});

it('never drops required SSO in silence', async () => {
  const [old, directory] = [await newDirectory(['ada']), await newDirectory(['ada'])];
  await old.import('csv', 'organization,user_id,role\nAcme,ada,owner\n');
  await postern.sql(
    `with connection as (
       insert into sso_connections (id, organization_id, name, protocol, default_role_slug, certificates, created_at)
       select id, id, 'Login', 'SAML', 'member', '[]', now() from organizations where directory_id = $1
       returning id)
     insert into sso_domains (id, directory_id, organization_id, connection_id, domain, record_value, verified_at, require_sso, created_at)
     select id, $1, id, id, 'acme.example', 'proof', now(), true, now() from connection`,
    [old.directoryId],
  );
  const { stdout, stderr } = await old.run('organizations', 'export');

  expect(stderr).toMatch(/SSO is required at 1 of/);
  expect((await old.run('users', 'export')).stderr).toMatch(/SSO is required at 1 of/);
  expect((await directory.import('postern', stdout)).refused[0]).toMatch(
    /"acme.example".* pass --drop-required-sso/,
  );
  expect(await directory.members()).toEqual([]);

  expect(await directory.import('postern', stdout, '--drop-required-sso')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: "acme" signs people in by SSO/),
  });
});

it('pages through many organizations and members', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `p${index}`);
  const directory = await newDirectory(names);
  const rows = Array.from({ length: 101 }, (_, shop) =>
    names.map((name) => `Shop ${shop},${name},owner`),
  );
  await directory.import('csv', ['organization,user_id,role', ...rows.flat(), ''].join('\n'));

  const lines = linesOf((await directory.run('organizations', 'export')).stdout);

  expect(lines).toHaveLength(101 * (1 + 3 + 12));
  expect(new Set(lines.map(({ id }) => id)).size).toBe(lines.length);
});

it('reads one snapshot, whatever changes while it writes', async () => {
  let text = '';

  await exportOrganizations(await asOperator(postern), 'ndjson', async (pieces) => {
    for await (const piece of pieces) {
      if (piece && !text)
        await postern.sql('delete from memberships where user_id = $1', [buyer.id]);
      text += piece;
    }
  });

  expect(text).toBe(exported);
});
