import { describe, expect, it, onTestFinished } from 'vitest';
import { newAdminKey } from '../../../kit/areas/admin-keys.js';
import { newApiKey } from '../../../kit/areas/api-keys.js';
import {
  DELETE_ROLE,
  newOrganization,
  SET_ROLES,
  SUSPEND,
  UPDATE_ROLE,
} from '../../../kit/areas/organizations.js';
import { CREATE_TEMPLATE, DELETE_TEMPLATE } from '../../../kit/areas/role-templates.js';
import { newPerson } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, openAs } = useScreens({ POSTERN_PERMISSIONS: 'orders.write=Change orders' });

const ROLES =
  'query ($id: ID!) { organization(id: $id) { roles { slug name description permissions } } }';
const KEYS = `query ($id: ID!) {
  apiKeys(organizationId: $id) { nodes { name status scopes allowedIps allowedReferrers expiresAt } }
}`;

const openSection = (person, section) => openAs(person, [['OrganizationProfile', { section }]]);
const roleOf = async (org, slug) =>
  (await org.owner.get(ROLES, { id: org.id })).roles.find((role) => role.slug === slug);
const keysOf = async (org) => (await org.owner.get(KEYS, { id: org.id })).nodes;
const offered = (tab) =>
  tab.page.getByRole('checkbox').evaluateAll((boxes) => boxes.map(({ value }) => value));

describe('roles', () => {
  it('from a template can only be viewed, and say why', async () => {
    const key = await newAdminKey(postern);
    const input = { slug: 'buyer', name: 'Buyer', permissions: ['orders.write'] };
    await key.get(CREATE_TEMPLATE, { input });
    onTestFinished(() => key.get(DELETE_TEMPLATE, { input: { slug: 'buyer' } }));

    const tab = await openSection((await newOrganization(postern)).owner, 'roles');
    await tab.sees('The application defines this role, so you cannot edit or delete it.');
    expect(await tab.row('Buyer').getByRole('button').allTextContents()).toEqual(['View']);
    await tab.press('View Buyer');
    await tab.sees('Change orders');
  });

  it('are created with what their permissions need, once, and deleted', async () => {
    const acme = await newOrganization(postern);
    const tab = await openSection(acme.owner, 'roles');
    await tab.check('All roles');

    await tab.press('Create role');
    await tab.field('Name').fill('Équipe <b>RH</b>');
    expect(await tab.field('Identifier').inputValue()).toBe('equipe-b-rh-b');
    await tab.tick('Change orders');
    await tab.tick('Invite people');
    await tab.tick('Remove members');
    await tab.sees('“Invite people” cannot hand out the role “Member” without');
    await tab.check('Create role');
    await tab.press('Add “View members”');
    await tab.press('Add these permissions');
    await tab.sees('Roles that can be handed out with these permissions: Member.');

    await tab.submit({ Identifier: 'admin' }, 'Create role');
    await tab.sees('Another role has the identifier admin.');
    await tab.loseAnswerTo('createRole');
    await tab.submit({ Identifier: 'hr' }, 'Create role');
    await tab.sees('The server cannot be reached.');
    await tab.press('Create role');
    await tab.dialogsClosed();
    expect((await roleOf(acme, 'hr')).permissions).toEqual([
      'org.read',
      'members.read',
      'members.invite',
      'members.remove',
      'roles.read',
      'orders.write',
    ]);

    await tab.press('Delete Équipe <b>RH</b>');
    await tab.loseAnswerTo('deleteRole');
    await tab.press('Delete');
    await tab.sees('The server cannot be reached.');
    await tab.press('Cancel');
    await tab.row('Équipe').waitFor({ state: 'detached' });
    await tab.focusIsOn('All roles');
  });

  it("flag what they lack without adding it, and keep both people's changes after a conflict", async () => {
    const acme = await newOrganization(postern);
    const { id: roleId } = await acme.addRole('ops', ['api_keys.manage']);
    await acme.addRole('host', ['members.read', 'members.invite']);
    const tab = await openSection(acme.owner, 'roles');
    await tab.sees('the role “Member” without “View the organization” and “View roles”.');
    await tab.sees('“Manage API keys” is of little use without “View API keys”.');

    await tab.press('Edit ops');
    await tab.tick('View the audit log');
    await acme.get(acme.owner, UPDATE_ROLE, {
      roleId,
      name: 'Operations',
      permissions: ['org.read', 'api_keys.manage'],
    });
    await tab.press('Save');
    await tab.sees('Nothing was saved, because the role had changed.');
    await tab.sees('Someone else has changed this role.');
    await tab.press('Save');
    await tab.dialogsClosed();
    expect(await roleOf(acme, 'ops')).toMatchObject({
      name: 'Operations',
      permissions: ['org.read', 'api_keys.manage', 'audit.read'],
    });

    await tab.row('3 permissions').getByRole('button', { name: 'Edit Operations' }).click();
    await acme.get(acme.owner, UPDATE_ROLE, { roleId, name: 'Ops' });
    await tab.submit({ 'Description (optional)': 'Keeps it running' }, 'Save');
    await tab.sees('Someone else has changed this role.');
    await tab.press('Cancel');
    await tab.press('Edit Ops');
    expect(await tab.field('Name').inputValue()).toBe('Ops');
    await tab.submit({ 'Description (optional)': 'Keeps it running' }, 'Save');
    await tab.row('Keeps it running').getByRole('button', { name: 'Edit Ops' }).click();

    await acme.get(acme.owner, DELETE_ROLE, { roleId });
    await tab.press('Save');
    await tab.sees('This role has been deleted.');
  });

  it('can be created with `roles.manage` alone, from what the creator holds', async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('maker', ['roles.manage']);
    const tab = await openSection(await acme.addMember(['maker']), 'roles');
    await tab.sees('ask an owner for the permission “View roles”');

    await tab.press('Create role');
    await tab.tick('Manage roles');
    await tab.sees('You cannot give what you do not have yourself');
    expect(await offered(tab)).toEqual(['roles.manage']);
    await tab.submit({ Name: 'Deputy' }, 'Create role');
    await tab.sees('The role Deputy was created.');
  });
});

describe('API keys', () => {
  it('are created once with every restriction, and their secret outlasts Escape', async () => {
    const acme = await newOrganization(postern);
    const tab = await openSection(acme.owner, 'api-keys');

    await tab.press('Create key');
    await tab.submit({ Name: 'Nightly sync' }, 'Create key');
    await tab.sees('Choose at least one permission.');
    expect(await offered(tab)).not.toContain('org.delete');
    await tab.tick('View members');
    await tab.field('Expires').selectOption('In 30 days');
    await tab.field('Allowed websites (optional)').fill('https://*.example.com');
    await tab.submit({ 'Allowed IP addresses (optional)': '127.0.0.1\n10/8' }, 'Create key');
    await tab.sees('10/8: Must be an IP address');
    await tab.check('Create key');

    await tab.loseAnswerTo('createApiKey');
    await tab.submit({ 'Allowed IP addresses (optional)': '127.0.0.1, ::1' }, 'Create key');
    await tab.sees('The server cannot be reached.');
    await tab.press('Create key');
    await tab.check('Save the key Nightly sync');
    for (let count = 0; count < 4; count += 1) await tab.page.keyboard.press('Escape');
    const secret = await tab.field('Secret key').inputValue();
    await tab.press('I have saved it');

    const program = postern.api.as(secret).with({ referer: 'https://app.example.com/' });
    expect(await program.get('{ currentApiKey { name } }')).toEqual({ name: 'Nightly sync' });
    const [first, ...others] = await keysOf(acme);
    expect(others).toEqual([]);
    expect(first).toMatchObject({
      scopes: ['members.read'],
      allowedIps: ['127.0.0.1', '::1'],
      expiresAt: expect.any(String),
    });

    await tab.press('Details of Nightly sync');
    await tab.check('Nightly sync');
    await tab.press('Edit');
    await tab.submit({ Name: 'Old sync', 'Allowed websites (optional)': '' }, 'Save');
    await tab.heading('Old sync');
    await tab.press('Rotate');
    await tab.submit({ Name: 'New sync' }, 'Create key');
    await tab.sees('still works. Revoke it once');
    await tab.press('I have saved it');
    await tab.press('Revoke Old sync');
    await tab.press('Revoke');
    await tab.row('Old sync').getByText('Revoked', { exact: true }).waitFor();

    expect(await keysOf(acme)).toMatchObject([
      { ...first, name: 'New sync', allowedReferrers: [], expiresAt: expect.any(String) },
      { name: 'Old sync', status: 'REVOKED' },
    ]);
  });

  it('name their creator, show when they are paused, and keep a long list open', async () => {
    const acme = await newOrganization(postern);
    const dana = await acme.addMember(['admin'], await newPerson(postern, { displayName: 'Dana' }));
    await newApiKey(acme, { creator: dana, name: 'Oldest' });
    await acme.get(acme.owner, SUSPEND, { userId: dana.id });
    await postern.sql(
      `insert into api_keys (id, organization_id, application_id, user_id, name, prefix, secret_hash, scopes,
                             allowed_ips, allowed_referrers, created_at)
       select ('f' || right(gen_random_uuid()::text, 35))::uuid, organization_id, application_id, $2, 'Key ' || n,
              prefix, secret_hash || n, scopes, '{}', '{}', created_at
       from api_keys, generate_series(1, 50) n where organization_id = $1`,
      [acme.id, acme.owner.id],
    );

    const tab = await openSection(acme.owner, 'api-keys');
    await tab.press('Show more');
    const row = tab.row('Oldest');
    expect(await row.textContent()).toMatch(/Paused.*Created by Dana.*while Dana is suspended/);

    await tab.press('Revoke Oldest');
    await tab.press('Revoke');
    await row.getByText('Revoked', { exact: true }).waitFor();
    expect(await tab.page.getByRole('listitem').count()).toBe(51);
  });

  it('open to `api_keys.manage` alone, and leave no rows behind when that is taken away', async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('keys', ['api_keys.manage', 'orders.write']);
    const dana = await acme.addMember(['keys']);
    await newApiKey(acme, { name: 'Of the owner' });
    const tab = await openSection(dana, 'api-keys');

    await tab.press('Create key');
    await tab.tick('Change orders');
    await tab.submit({ Name: 'Till' }, 'Create key');

    // The secret stays although the section that made it goes.
    await tab.field('Secret key').waitFor();
    for (const organizationId of [null, acme.id]) {
      await tab.page.evaluate((input) => window.postern.api.switchOrganization(input), {
        organizationId,
      });
      await tab.sees(organizationId ? 'Your keys' : 'Choose an organization');
    }
    await tab.press('I have saved it');
    await tab.row(`Created by ${dana.email}`).waitFor();
    await tab.check('Your keys');
    expect(await tab.row('Of the owner').count()).toBe(0);

    await acme.get(acme.owner, SET_ROLES, { userId: dana.id, roleSlugs: [] });
    await tab.press('Revoke Till');
    await tab.press('Revoke');
    await tab.row('Till').waitFor({ state: 'detached' });
  });
});
