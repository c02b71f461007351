import { expect, test } from 'vitest';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newResource, newThirdParty } from '../../../kit/areas/provider/clients.js';
import { appsOf, connectedAppsOf, FORBID_APP } from '../../../kit/areas/provider/connected-apps.js';
import { newGrant } from '../../../kit/areas/provider/grants.js';
import { newPerson } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, openAs } = useScreens();

/** A member has connected an app of the operator's choice, and one that registered itself. */
async function connectApps() {
  const acme = await newOrganization(postern);
  const dana = await acme.addMember(
    ['member'],
    await newPerson(postern, { displayName: 'Dana Reyes' }),
  );
  const { url } = await newResource(postern, { allowRegistration: true });
  const here = { organizationId: acme.id, resource: url };

  const notetaker = await newThirdParty(postern);
  const agent = await newThirdParty(postern, {
    name: '<b>Desk</b> agent',
    source: 'REGISTRATION',
    applicationId: null,
    redirectUrls: ['http://localhost/callback'],
  });
  await newGrant(postern, dana, notetaker, {
    ...here,
    scope: 'openid profile email offline_access notes.read members.read',
  });
  await newGrant(postern, dana, agent, { ...here, scope: 'notes.read' });
  return { acme, dana, here, notetaker, agent };
}

test('a person sees what their apps may do, and removes one', async () => {
  const { acme, dana, agent } = await connectApps();
  await acme.get(acme.owner, FORBID_APP, { clientId: agent.publicId });
  const tab = await openAs(dana, ['UserProfile']);

  await tab.press('Sessions');
  await tab.row('Notetaker').getByText('Connected app').waitFor();

  await tab.press('Connected apps');
  await tab.check('Apps with access');
  expect(await tab.row('Notetaker').innerText()).toMatch(
    /client\.example · For Acme.*Last used.*Know who you are.*In Notes, it may:\s+Read your notes.*View members.*roles allow/s,
  );
  expect(await tab.row('<b>Desk</b> agent').innerText()).toMatch(
    /Not verified.*Blocked.*Acme does not allow this app/s,
  );

  await tab.press('Remove access for Notetaker');
  await tab.check('Remove access for “Notetaker”?');
  await tab.loseAnswerTo('revokeConnectedApp');
  await tab.press('Remove access');
  await tab.sees('The server cannot be reached');
  await tab.press('Remove access');
  await tab.sees('“Notetaker” no longer has this access.');
  expect(await connectedAppsOf(dana)).toMatchObject([{ client: { clientId: agent.publicId } }]);

  await tab.press('History');
  await tab.sees('Access for Notetaker removed');
  await tab.sees('Signed in to Notetaker');
  await tab.sees('A session ended because your organization forbade <b>Desk</b> agent');
});

test('an admin forbids an app, requires approval, and approves a request', async () => {
  const { acme, dana, here } = await connectApps();
  const tab = await openAs(acme.owner, ['OrganizationProfile']);

  await tab.press('Connected apps');
  await tab.press('Details of Notetaker');
  await tab.sees(`Dana Reyes (${dana.email})`);
  await tab.check('Connected by 1 member');
  await tab.press('Close');

  await tab.press('Forbid <b>Desk</b> agent');
  await tab.sees('could do so again as a new app');
  await tab.press('Forbid');
  await tab.row('Desk').getByText('Forbidden').waitFor();

  await tab.press('Require approval');
  await tab.heading('Allow only approved apps?');
  await tab.press('Require approval');
  await tab.row('Notetaker').getByText('Not approved').waitFor();

  const calendar = await newThirdParty(postern, { name: 'Calendar' });
  await expect(newGrant(postern, dana, calendar, here)).rejects.toThrow('only approved apps');
  await tab.page.reload();
  await tab.sees('Dana Reyes tried to connect it');
  await tab.check('Which apps are allowed');

  await tab.press('Approve Calendar');
  await tab.sees('Members can use “Calendar”.');
  await tab.press('Allow again: <b>Desk</b> agent');
  await tab.row('Desk').getByText('Approved', { exact: true }).waitFor();
  expect((await appsOf(acme)).map(({ allowed }) => allowed)).toEqual([true, true, false]);

  await tab.press('Audit log');
  await tab.sees('forbade the app “<b>Desk</b> agent”.');
  await tab.sees('Dana Reyes signed in to the app “Notetaker”.');
  await tab.sees('Only approved apps allowed: from off to on');
});

test('someone who may only see the apps gets no way to decide', async () => {
  const { acme } = await connectApps();
  await acme.addRole('viewer', ['org.read', 'org.apps.read']);
  const tab = await openAs(await acme.addMember(['viewer']), ['OrganizationProfile']);

  await tab.press('Connected apps');
  await tab.sees('Notetaker');

  expect(await tab.page.getByRole('button', { name: /Forbid|Approve|approval/ }).count()).toBe(0);
});
