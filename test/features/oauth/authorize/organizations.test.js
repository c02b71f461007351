import { beforeAll, expect, it } from 'vitest';
import { newOrganization, SET_HOME, SUSPEND } from '../../../kit/areas/organizations.js';
import { newVisitor } from '../../../kit/areas/provider/authorize.js';
import { newClient, newResource } from '../../../kit/areas/provider/clients.js';
import { consentsOf, grantsOf, lastOrganizationOf } from '../../../kit/areas/provider/grants.js';
import { mutation } from '../../../kit/client.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const FORBID = mutation('forbidApp', 'OrganizationAppInput', '__typename');
const IN_ORGANIZATION = { scope: 'openid organization' };
const SILENT = { ...IN_ORGANIZATION, prompt: 'none' };

const postern = usePostern();
let own, thirdParty, resource;

beforeAll(async () => {
  own = await newClient(postern);
  thirdParty = await newClient(postern, { thirdParty: true });
  resource = (await newResource(postern)).url;
});

/** A signed-in owner of two organizations, with no home. */
async function ownerOfTwo() {
  const person = await newPerson(postern);
  const acme = await newOrganization(postern, { owner: person });
  const globex = await newOrganization(postern, { owner: person, name: 'Globex' });
  await person.get(SET_HOME, { input: { organizationId: null } });
  return { person, acme, globex, browser: await newVisitor(postern).signIn(person) };
}

async function memberOfOne() {
  const acme = await newOrganization(postern);
  const person = await acme.addMember(['member']);
  return { person, acme, browser: await newVisitor(postern).signIn(person) };
}

it('acts in the organization that the client names, by id or by slug', async () => {
  const { person, browser, acme, globex } = await ownerOfTwo();

  await browser.authorize(own, { organization: acme.id });
  await browser.authorize(own, { organization: globex.slug });

  const grants = await grantsOf(postern, person, own);
  expect(grants.map((grant) => grant.organization_id)).toEqual([acme.id, globex.id]);
});

it("answers alike for an unknown organization, a stranger's and a suspension", async () => {
  const { person, browser, acme } = await memberOfOne();
  await acme.get(acme.owner, SUSPEND, { userId: person.id });
  await browser.signIn(person);

  for (const organization of ['unknown', (await newOrganization(postern)).slug, acme.id]) {
    const { token } = await browser.authorize(own, { organization });
    const { answer } = await browser.authorize(own, { organization, prompt: 'none' });

    expect(answer.error).toBe('access_denied');
    expect(await browser.next(token)).toEqual({
      __typename: 'OrganizationRefused',
      refusal: 'NOT_A_MEMBER',
      organization: null,
      mayChooseOrganization: false,
    });
  }
});

it('asks among several organizations, and remembers the choice', async () => {
  const { person, browser, globex } = await ownerOfTwo();
  const choice = { organizationId: globex.id };

  for (const [client, answer] of [
    [own, browser.next],
    [thirdParty, browser.approve],
  ]) {
    const { token } = await browser.authorize(client, IN_ORGANIZATION);
    expect((await browser.authorize(client, SILENT)).answer.error).toBe('interaction_required');
    expect((await browser.next(token)).__typename).toBe('OrganizationChoiceNeeded');

    await answer(token, choice);
    expect((await browser.authorize(client, SILENT)).answer).toHaveProperty('code');
    expect(await lastOrganizationOf(postern, person, client)).toBe(globex.id);
  }
});

it('gives the home organization to an own client, and none to a third party that asks for none', async () => {
  const { person, browser, acme } = await ownerOfTwo();
  await person.get(SET_HOME, { input: { organizationId: acme.id } });

  await browser.authorize(own);
  await browser.approve((await browser.authorize(thirdParty)).token);

  expect(await lastOrganizationOf(postern, person, own)).toBe(acme.id);
  expect(await lastOrganizationOf(postern, person, thirdParty)).toBeNull();

  const { token } = await browser.authorize(thirdParty, IN_ORGANIZATION);
  expect((await browser.next(token)).suggestedOrganizationId).toBe(acme.id);
});

it('asks with prompt=select_organization, and lets the person choose none', async () => {
  const { person, browser, acme } = await memberOfOne();
  const asking = { prompt: 'select_organization', organization: acme.slug };
  const { token } = await browser.authorize(own, asking);

  expect((await browser.next(token)).suggestedOrganizationId).toBe(acme.id);

  await browser.next(token, { withoutOrganization: true });
  expect(await lastOrganizationOf(postern, person, own)).toBeNull();
});

it('shows which permissions the person has in the organization', async () => {
  const { browser, acme } = await memberOfOne();
  const { token } = await browser.authorize(thirdParty, { resource, scope: undefined });

  expect(await browser.next(token)).toMatchObject({
    organization: { id: acme.id, name: 'Acme' },
    mayChooseOrganization: true,
    scopes: [
      { scope: 'notes.read', kind: 'PERSONAL', name: 'Read your notes', held: true },
      { scope: 'members.read', kind: 'PERMISSION', held: true },
      { scope: 'members.invite', kind: 'PERMISSION', held: false },
    ],
  });
});

it('keeps a consent to the organization that it was shown with', async () => {
  const { person, browser, acme, globex } = await ownerOfTwo();
  const { token } = await browser.authorize(thirdParty, { organization: acme.id });

  for (const organizationId of [globex.id, null]) {
    const step = await browser.next(token, {
      decision: 'APPROVE',
      userId: person.id,
      organizationId,
    });
    expect(step).toMatchObject({ __typename: 'ConsentNeeded', organization: { id: acme.id } });
  }

  await browser.approve(token);
  const elsewhere = await browser.authorize(thirdParty, {
    organization: globex.id,
    prompt: 'none',
  });

  expect(elsewhere.answer.error).toBe('consent_required');
  expect(await consentsOf(postern, person)).toMatchObject([{ organization_id: acme.id }]);
});

it("asks for the organization's second factor before any consent", async () => {
  const { browser, acme } = await memberOfOne();
  await postern.sql('update organizations set require_mfa = true where id = $1', [acme.id]);
  const { token } = await browser.authorize(thirdParty, IN_ORGANIZATION);

  expect(await browser.next(token)).toEqual({
    __typename: 'SecondFactorNeeded',
    needsSetup: true,
    organization: { id: acme.id, name: 'Acme' },
  });
});

it("explains an organization's ban, also to a tab that already shows the consent", async () => {
  const { person, browser, acme } = await memberOfOne();
  const { token } = await browser.authorize(thirdParty, IN_ORGANIZATION);
  await acme.get(acme.owner, FORBID, { clientId: thirdParty.publicId });
  const approval = { decision: 'APPROVE', userId: person.id, organizationId: acme.id };

  expect((await browser.authorize(thirdParty, SILENT)).answer.error).toBe('access_denied');
  for (const answers of [{}, approval]) {
    expect(await browser.next(token, answers)).toEqual({
      __typename: 'OrganizationRefused',
      refusal: 'CLIENT_FORBIDDEN',
      organization: { id: acme.id, name: 'Acme' },
      mayChooseOrganization: true,
    });
  }

  await browser.approve(token, { withoutOrganization: true });
  expect(await consentsOf(postern, person)).toMatchObject([{ organization_id: null }]);
});
