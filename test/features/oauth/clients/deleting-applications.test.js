import { beforeAll, expect, it } from 'vitest';
import { DELETE_APPLICATION, UPDATE_APPLICATION } from '../../../core/applications/operations.js';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newVisitor } from '../../../kit/areas/provider/authorize.js';
import { loginPage } from '../../../kit/areas/provider/browser-session.js';
import {
  newClient,
  newDeviceClient,
  newResource,
  selfRegistered,
} from '../../../kit/areas/provider/clients.js';
import { startDevice } from '../../../kit/areas/provider/device-flow.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { backChannel, outcome } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { newVerifier } from '../../../kit/peers/verifier.js';
import { signIn } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const DELETE_DIRECTORY = mutation('deleteDirectory', 'DirectoryInput');
const DELETE_ACCOUNT = 'mutation { deleteMyAccount { ok } }';
const FORBID_APP = mutation('forbidApp', 'OrganizationAppInput', '__typename');
const OF_APPLICATION = [
  'oauth_clients',
  'oauth_resources',
  'oauth_consents',
  'sessions',
  'device_codes',
  'challenges',
];

const postern = usePostern();
let admin;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});

async function tablesWith(column, id, tables) {
  const rows = await postern.sql(
    tables
      .map((name) => `select '${name}' as name from ${name} where ${column} = $1`)
      .join(' union '),
    [id],
  );
  return tables.filter((table) => rows.some(({ name }) => name === table));
}

/** Gives an application something of every kind that the OpenID provider stores. */
async function fill({ id: applicationId, api }) {
  const organization = await newOrganization(postern, { api });
  const person = organization.owner;
  const { url } = await newResource(postern, { applicationId, allowRegistration: true });
  const own = await newClient(postern, {
    applicationId,
    grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN', 'CLIENT_CREDENTIALS'],
    scopes: ['notes.read'],
    defaultResource: url,
  });
  const partner = await newClient(postern, { applicationId, thirdParty: true });
  const agent = await newClient(postern, selfRegistered());

  const asked = { scope: 'offline_access notes.read', resource: url };
  const grants = [
    await newGrant(postern, person, own, asked),
    await newGrant(postern, person, partner, { ...asked, organizationId: organization.id }),
    await newGrant(postern, person, agent, asked),
  ];
  const machine = (await backChannel(postern, own).machine()).body.access_token;
  const unwanted = await newClient(postern, { applicationId, thirdParty: true });
  await organization.get(person, FORBID_APP, { clientId: unwanted.publicId });

  const visitor = await newVisitor(postern, applicationId).signIn(person);
  const commandLine = await newDeviceClient(postern, { applicationId });
  const [pending, approved] = [
    await startDevice(postern, commandLine),
    await startDevice(postern, commandLine),
  ];
  const body = new URLSearchParams({ user_code: approved.user_code });
  await visitor.approve(
    (await visitor.open(`${postern.url}/device`, { method: 'POST', body })).token,
  );
  await visitor.authorize(partner);

  const verifier = await newVerifier(postern, { audience: url });
  const verdicts = async () =>
    new Set(await Promise.all([...grants, machine].map(verifier.settled)));
  expect(await verdicts()).toEqual(new Set(['accepted']));
  expect(await tablesWith('application_id', applicationId, OF_APPLICATION)).toEqual(OF_APPLICATION);

  async function expectAllGone() {
    expect(await verdicts()).toEqual(new Set(['UNAUTHENTICATED']));
    expect(await tablesWith('application_id', applicationId, OF_APPLICATION)).toEqual([]);

    const answers = await Promise.all([
      ...[own, partner, agent].map((client, index) =>
        backChannel(postern, client).refresh(grants[index].refreshToken),
      ),
      pending.poll(),
      approved.poll(),
    ]);
    for (const answer of answers) expect(outcome(answer)).toMatch(/invalid_(client|grant)/);
    expect((await visitor.authorize(own)).status).toBe(400);

    const lateService = await newVerifier(postern, { audience: url });
    for (const token of [...grants, machine]) {
      expect(await lateService.settled(token)).toBe('UNAUTHENTICATED');
    }
  }
  return { organization, person, agent, visitor, expectAllGone };
}

async function remove(applicationId) {
  await admin.get(UPDATE_APPLICATION, { input: { applicationId, active: false } });
  await admin.get(DELETE_APPLICATION, { input: { applicationId } });
}

it("deletes all that is an application's, and leaves its siblings theirs", async () => {
  const application = await newSiblingApplication(postern);
  const { person, agent, visitor, expectAllGone } = await fill(application);
  const { url } = await newResource(postern, { allowRegistration: true });
  const asked = { scope: 'offline_access notes.read', resource: url };
  const elsewhere = await newGrant(postern, await signIn(postern.api, person.email), agent, asked);
  const verifier = await newVerifier(postern, { audience: url });

  await remove(application.id);

  await expectAllGone();
  expect(await verifier.settled(elsewhere)).toBe('accepted');
  expect(outcome(await backChannel(postern, agent).refresh(elsewhere.refreshToken))).toBe('200');
  expect(await loginPage(postern, visitor.jar).status()).toBe('READY');
});

it('deletes a directory once its accounts and applications are gone', async () => {
  const { id, directoryId, ...application } = await newApplication(postern);
  const { organization, person, expectAllGone } = await fill({ id, ...application });
  const deleteDirectory = () => admin.send(DELETE_DIRECTORY, { input: { directoryId } });
  expect((await deleteDirectory()).error.reason).toBe('DIRECTORY_NOT_EMPTY');

  await organization.get(person, mutation('deleteOrganization', 'OrganizationInput', '__typename'));
  await person.get(DELETE_ACCOUNT);
  await remove(id);
  expect((await deleteDirectory()).error).toBeUndefined();

  await expectAllGone();
  expect(await tablesWith('user_id', person.id, ['browser_sessions'])).toEqual([]);
  expect(await tablesWith('organization_id', organization.id, ['organization_apps'])).toEqual([]);
  expect(await tablesWith('directory_id', directoryId, ['users', 'organizations'])).toEqual([]);
});
