import { expect, test } from 'vitest';
import { newOrganization } from '../../kit/areas/organizations.js';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { useExampleApp } from './example-app.js';

const { postern, openAs, gateway } = useExampleApp();

const NOTHING_YET = 'Nothing yet. Write the first one.';
const openAccountMenu = (tab) => tab.page.getByRole('button', { name: /^Account menu/ }).click();

test('notes belong to the active organization, and its members share them', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();

  const tab = await openAs(member);
  await tab.submit({ 'New note': '   ' }, 'Add');
  expect(await tab.alert()).toBe('Write something first.');
  await tab.submit({ 'New note': '<b>Stays text</b>' }, 'Add');
  await tab.row('<b>Stays text</b>').waitFor();
  await tab.check('Notes of Acme');
  expect(await tab.page.getByText('Delete all notes').count()).toBe(0);

  const founder = await newPerson(postern);
  await newOrganization(postern, { name: 'Globex', owner: founder });
  const owner = await openAs(await acme.addMember(['admin'], founder));
  await owner.row('Stays text').waitFor();
  await owner.press('Organization: Acme');
  await owner.page.getByRole('button', { name: /Globex/ }).click();
  await owner.heading('Notes of Globex');
  await owner.sees(NOTHING_YET);
});

test("the subgraph refuses another organization's id, and a member who may not delete", async () => {
  const [acme, globex] = [await newOrganization(postern), await newOrganization(postern)];
  const send = ({ accessToken }, field) => gateway().as(accessToken).send(`mutation { ${field} }`);
  const add = `addNote(organizationId: "${acme.id}", text: "A note") { id }`;
  const clear = `clearNotes(organizationId: "${acme.id}")`;

  expect((await send(acme.owner, add)).error).toBeUndefined();
  expect((await send(globex.owner, add)).code).toBe('FORBIDDEN');
  expect((await send(globex.owner, clear)).code).toBe('FORBIDDEN');
  expect((await send(await acme.addMember(), clear)).code).toBe('FORBIDDEN');
  expect((await send(acme.owner, clear)).data).toEqual({ clearNotes: 1 });
});

test("a subgraph's call for a step-up opens the dialog, and the change then goes through", async () => {
  const { owner } = await newOrganization(postern);

  // The subgraph has the real time, so the sign-in is put into its past.
  postern.clock.advance(-400);
  const tab = await openAs(owner).finally(() => postern.clock.advance(400));
  await tab.submit({ 'New note': 'Soon gone' }, 'Add');
  await tab.row('Soon gone').waitFor();

  await tab.press('Delete all notes');
  await tab.submit({ Password: PASSWORD }, 'Verify');
  await tab.sees(NOTHING_YET);
});

test('the page can read no token, and another tab keeps nothing of the last person', async () => {
  const first = await openAs((await newOrganization(postern)).owner);
  const second = await first.newTab('/');
  await second.submit({ 'New note': 'A private note' }, 'Add');
  await second.row('A private note').waitFor();

  const { page } = first;
  const readable = await page.evaluate(() =>
    JSON.stringify([document.cookie, localStorage, sessionStorage]),
  );
  const tokens = (await page.context().cookies()).filter(({ name }) => /access|refresh/.test(name));
  expect(tokens).toHaveLength(2);
  for (const { value } of tokens) expect(readable).not.toContain(value);

  await openAccountMenu(first);
  await first.press('Sign out');
  await second.heading('Sign in');

  await first.signIn((await newPerson(postern)).email);
  await second.heading('Notes belong to an organization');
});

test('two tabs that are told TOKEN_EXPIRED at once share one refresh', async () => {
  const first = await openAs((await newOrganization(postern)).owner);
  const tabs = [first, await first.newTab('/')];
  for (const tab of tabs) {
    await tab.sees(NOTHING_YET);
    await openAccountMenu(tab);
    await tab.press('Manage account');
    await tab.page.waitForLoadState('networkidle');
  }

  const refreshes = [];
  first.page.context().on('request', (request) => {
    if (request.postData()?.includes('refreshSession')) refreshes.push(request);
  });
  postern.clock.advance(901);

  await Promise.all(tabs.map((tab) => tab.page.getByRole('button', { name: /^Sessions/ }).click()));
  for (const tab of tabs) await tab.row('This browser').waitFor();
  expect(refreshes).toHaveLength(1);
});
