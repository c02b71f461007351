import { expect, test } from 'vitest';
import { copyRow } from '../../../kit/areas/crowds.js';
import { enrollTotp, signInWithTotp } from '../../../kit/areas/mfa.js';
import {
  CREATE_ORGANIZATION,
  newOrganization,
  SUSPEND,
  switchTo,
  UPDATE_ORGANIZATION,
} from '../../../kit/areas/organizations.js';
import { newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';
import { addAuthenticatorApp } from './authenticator-app.js';

const { postern, openAs } = useScreens();

const SWITCHER = [
  ['h1', {}, 'App'],
  ['OrganizationSwitcher', { onSwitch: 'record' }],
];

const isIn = (tab, name) =>
  tab.page.getByRole('button', { name: `Organization: ${name}` }).waitFor();
const openMenu = (tab) => tab.page.locator('.pn-org-switcher > button').click();
const choose = (tab, name) => tab.row(name).getByRole('button').click();

function signInAgain(tab, { email }) {
  return tab.page.evaluate(
    async (input) => {
      await window.postern.signOut();
      await window.postern.api.signInWithPassword(input);
    },
    { email, password: PASSWORD },
  );
}

async function strictOrganization() {
  const founder = await newPerson(postern);
  const owner = await signInWithTotp(
    postern.api,
    founder.email,
    await enrollTotp(postern, founder),
  );
  const org = await newOrganization(postern, { owner, name: 'Strict' });
  return {
    ...org,
    requireMfa: () => org.get(org.owner, UPDATE_ORGANIZATION, { requireMfa: true }),
  };
}

test('a founder creates one organization despite lost answers, and finds it after signing in again', async () => {
  const dana = await newPerson(postern);
  await newOrganization(postern, { slug: 'taken' });
  const tab = await openAs(dana, SWITCHER);
  await tab.press('Choose an organization');
  await tab.sees('You are not in an organization yet.');
  await tab.press('Create organization');
  await tab.submit({ Name: 'Northwind', 'Identifier (optional)': 'taken' }, 'Create organization');
  expect(await tab.alert()).toMatch(/has this identifier/);
  await tab.check('Create organization');

  for (const operation of ['createOrganization', 'switchOrganization']) {
    await tab.loseAnswerTo(operation);
    const lost = tab.page.waitForEvent('requestfailed');
    await tab.submit({ 'Identifier (optional)': '' }, 'Create organization');
    await lost;
    await tab.sees('The server cannot be reached.');
  }
  await tab.press('Create organization');
  await tab.dialogsClosed();
  await isIn(tab, 'Northwind');

  await openMenu(tab);
  await tab.press('Create organization');
  await tab.submit({ Name: '<b>Globex</b>' }, 'Create organization');
  await isIn(tab, '<b>Globex</b>');

  await tab.page.keyboard.press('Enter');
  await tab.row('Northwind').waitFor();
  expect(await tab.page.getByRole('listitem').count()).toBe(2);
  await tab.check('App');
  for (const key of ['Tab', 'Tab', 'Enter']) await tab.page.keyboard.press(key);
  await isIn(tab, 'Northwind');
  expect(await tab.calls(3)).toHaveLength(3);

  await signInAgain(tab, dana);
  await isIn(tab, 'Northwind');

  await openMenu(tab);
  await tab.press('Manage organization');
  await tab.check('General');
  await tab.press('Delete');
  await tab.submit({ 'Type “Northwind” to confirm': 'Globex' }, 'Delete');
  expect(await tab.alert()).toBe('That is not the name of this organization.');
  await tab.check('Delete Northwind?');
  await tab.submit({ 'Type “Northwind” to confirm': 'northwind ' }, 'Delete');
  await tab.dialogsClosed();
  await tab.press('Choose an organization');
  await tab.row('Globex').waitFor();
  expect(await tab.page.getByRole('listitem').count()).toBe(1);
});

test('the actions of the menu come with the list, which would otherwise move them', async () => {
  const tab = await openAs(await newPerson(postern), SWITCHER);
  const list = Promise.withResolvers();
  await tab.page.route('**/graphql', async (route) => {
    if (route.request().postData()?.includes('myMemberships(')) await list.promise;
    await route.fallback();
  });
  const create = tab.page.getByRole('button', { name: 'Create organization' });

  await tab.press('Choose an organization');
  await tab.page.getByRole('progressbar').waitFor();
  expect(await create.count()).toBe(0);

  list.resolve();
  await tab.sees('You are not in an organization yet.');
  expect(await create.count()).toBe(1);
});

test('an owner who never chose starts in their organization, and a choice of none is kept', async () => {
  const dana = await newPerson(postern);
  const { organization } = await dana.get(CREATE_ORGANIZATION, { input: { name: 'Café Zoë' } });
  const tab = await openAs(dana, [['OrganizationSwitcher', { allowNone: true }]]);
  await isIn(tab, 'Café Zoë');

  const copies = await copyRow(postern, 'organizations', organization.id, 55, {
    name: `'Copy ' || n`,
    slug: `'copy-' || n`,
  });
  await postern.sql(
    `insert into memberships (id, organization_id, user_id, role_slugs, created_at)
     select gen_random_uuid(), unnest($1::uuid[]), $2, '{}', now()`,
    [copies.map(({ id }) => id), dana.id],
  );
  await openMenu(tab);
  await tab.press('Show more');
  await expect.poll(() => tab.row('Copy').count(), { timeout: 60_000 }).toBe(55);
  await tab.field('Search organizations').fill('zoe');
  await tab.row('Copy').first().waitFor({ state: 'detached' });
  await tab.row('Café Zoë').waitFor();

  await tab.press('Personal account');
  await tab.page.locator('.pn-org-label', { hasText: 'Personal account' }).waitFor();
  await signInAgain(tab, dana);
  await tab.page.locator('.pn-org-label', { hasText: 'Personal account' }).waitFor();
  expect(await tab.page.evaluate(() => window.postern.session.organizationId)).toBeNull();
});

test('a member who now needs a second factor is led to set it up, and a suspension is named', async () => {
  const [strict, closed] = [
    await strictOrganization(),
    await newOrganization(postern, { name: 'Closed' }),
  ];
  const sam = await newPerson(postern);
  await closed.addMember(['member'], sam);
  const member = await strict.addMember(['member'], await switchTo(sam, null));
  await closed.get(closed.owner, SUSPEND, { userId: sam.id });
  const tab = await openAs(member, ['OrganizationSwitcher', 'OrganizationProfile']);
  await tab.heading('General');

  await strict.requireMfa();
  await tab.page.reload();
  await tab.sees('Strict requires two-step verification.');
  await tab.check('Choose an organization');
  expect(await tab.row('Closed').textContent()).toContain('Suspended.');
  expect(await tab.row('Closed').getByRole('button').count()).toBe(0);

  await openMenu(tab);
  await tab.page
    .locator('.pn-menu')
    .getByRole('button', { name: /Needs two-step verification/ })
    .click();
  await tab.check('Two-step verification');
  await addAuthenticatorApp(postern, tab);
  await tab.dialogsClosed();
  await isIn(tab, 'Strict');
  await tab.heading('General');
});

test('someone whose session has not shown their factor is asked for it', async () => {
  const strict = await strictOrganization();
  const sam = await newPerson(postern);
  await strict.addMember(['member'], sam);
  await strict.requireMfa();
  const { owner } = await newOrganization(postern, { owner: await switchTo(sam, null) });
  const tab = await openAs(owner, SWITCHER);
  await isIn(tab, 'Acme');
  const totp = await enrollTotp(postern, owner);
  // As after a sign-in on a trusted browser. Setting the factor up ends other sessions that lack it.
  await postern.sql('update sessions set revoked_at = null where user_id = $1', [sam.id]);

  await openMenu(tab);
  await choose(tab, 'Strict');
  await tab.press('Continue');
  await tab.submit({ 'Six-digit code': totp.nextCode() }, 'Verify');
  await tab.dialogsClosed();
  await isIn(tab, 'Strict');
});

test('a tab never acts on another organization than the one that it showed', async () => {
  const globex = await newOrganization(postern, { name: 'Globex' });
  const initech = await newOrganization(postern, { owner: globex.owner, name: 'Initech' });
  const tab = await openAs(initech.owner, ['OrganizationSwitcher', 'OrganizationProfile']);
  await tab.press('Change name');
  await tab.field('Name').fill('Meant for Initech');

  const other = await tab.newTab();
  await openMenu(other);
  await choose(other, 'Globex');
  await tab.sees('The name and the rules of Globex.');
  await tab.dialogsClosed();
  await other.page.close();

  // The session moves on without a word to this tab, as when another app shares its cookies.
  await tab.press('Change name');
  await tab.field('Name').fill('Meant for Globex');
  const sessionId = await tab.page.evaluate(() => window.postern.session.id);
  await postern.sql('update sessions set organization_id = $1 where id = $2', [
    initech.id,
    sessionId,
  ]);
  await tab.press('Save');
  await tab.sees('The name and the rules of Initech.');
  await tab.sees('Your active organization is now Initech.');

  const { nodes } = await initech.owner.get('{ organizations { nodes { name } } }');
  expect(nodes).toEqual([{ name: 'Initech' }, { name: 'Globex' }]);
});
