import { expect, test } from 'vitest';
import { totpCode } from '../../../kit/areas/mfa.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { newPerson, PASSWORD } from '../../../kit/people.js';
import { useScreens } from '../../../kit/screens/screens.js';

const { postern, site, open, openAs, usePolicy } = useScreens();
const screen = [['AcceptInvitation', { onJoined: 'record' }]];
const at = ({ token }) => ({ path: `/join?token=${token}` });

async function guardedOrganization() {
  const acme = await newOrganization(postern);
  const invitee = await newPerson(postern);
  const invitations = { known: await acme.invite(invitee.email), unknown: await acme.invite() };
  await postern.sql('update organizations set require_mfa = true where id = $1', [acme.id]);
  return { acme, invitee, ...invitations };
}

async function setUpAuthenticator(tab) {
  await tab.press('Authenticator app');
  const secret = (await tab.page.locator('.pn-qr code').textContent()).replaceAll(' ', '');
  await tab.submit({ 'Six-digit code': totpCode(postern, secret) }, 'Turn on');
  await tab.press('I have saved them');
}

async function expectInside(tab, { id }) {
  await tab.calls();
  await tab.page.getByRole('link', { name: 'Continue', exact: true }).waitFor();

  const seen = await tab.page.evaluate(() => [window.calls, window.postern.session.organizationId]);
  expect(seen).toEqual([[['onJoined', id]], id]);
}

test('a new person makes an account, and is led through the second factor that is required', async () => {
  const { acme, unknown } = await guardedOrganization();
  const tab = await open(screen, at(unknown));

  await tab.check('Join Acme');
  await tab.sees(`${acme.owner.email} has invited ${unknown.email} to join Acme on `);
  await tab.submit(
    { 'Your name (optional)': 'Kim', Password: PASSWORD },
    'Create account and join',
  );
  await tab.heading('Protect your account');
  await tab.page.reload();
  await setUpAuthenticator(tab);

  await expectInside(tab, acme);
  await tab.check('You have joined Acme');
});

test('a user who accepts is led to set up a second factor, even after putting it off', async () => {
  const { acme, invitee, known } = await guardedOrganization();
  const tab = await openAs(invitee, screen, at(known));

  await tab.press('Accept invitation');
  await tab.page.getByRole('button', { name: 'Authenticator app' }).waitFor();
  await tab.page.reload();
  await tab.check('You have joined Acme');
  await tab.press('Open Acme');
  await setUpAuthenticator(tab);

  await expectInside(tab, acme);
});

test('the wrong account is named, and the right one signs in without leaving', async () => {
  const [acme, invitee] = [await newOrganization(postern), await newPerson(postern)];
  const tab = await openAs(acme.owner, screen, at(await acme.invite(invitee.email, ['admin'])));

  await tab.sees(`signed in as ${acme.owner.email}, but the invitation is for ${invitee.email}.`);
  await tab.check('Join Acme');
  await tab.press('Sign out and switch account');
  await tab.check('Sign in');
  await tab.press('Back to the invitation');
  await tab.press('Sign in to accept');
  await tab.submit({ Password: PASSWORD }, 'Sign in');
  await tab.press('Accept invitation');

  await expectInside(tab, acme);
});

test('an invitee who signs in by a magic link in a new tab comes back to the invitation', async () => {
  await usePolicy({ redirectUrls: [`${site.origin}/join`] });
  const [acme, { email }] = [await newOrganization(postern), await newPerson(postern)];
  const { token } = await acme.invite(email);
  const tab = await open(screen, at({ token }));

  await tab.press('Sign in to accept');
  await tab.press('Email me a link');
  await tab.heading('Check your inbox');
  const beside = await tab.newTab((await postern.mail.take(email, /sign-in link/)).link);
  await beside.press('Sign in');
  await beside.press('Accept invitation');

  await expectInside(beside, acme);
  expect(await beside.page.evaluate(() => JSON.stringify(localStorage))).not.toContain(token);
});

test('an invitation can be declined, and a dead one says why', async () => {
  const acme = await newOrganization(postern);
  const [declined, expired] = [await acme.invite(), await acme.invite()];
  const tab = await open(screen, at(declined));
  const stale = await tab.newTab();
  await stale.field('Password').fill(PASSWORD);

  await tab.press('Decline');
  await tab.check('Decline the invitation?');
  await tab.press('Decline invitation');
  await tab.check('Invitation declined');

  await stale.press('Create account and join');
  await stale.check('This link does not work');

  postern.clock.advance(8 * 86_400);
  await tab.page.goto(site.origin + at(expired).path);
  await tab.sees('The invitation has expired.');
});
