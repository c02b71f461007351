import { expect, it } from 'vitest';
import { newPkce } from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { answerIn, newVisitor } from '../../../kit/areas/provider/authorize.js';
import { CALLBACK, newThirdParty } from '../../../kit/areas/provider/clients.js';
import {
  APPROVE_APP,
  appsOf,
  connectedAppsOf,
  REVOKE_APP,
  SET_APP_POLICY,
} from '../../../kit/areas/provider/connected-apps.js';
import { liveGrants } from '../../../kit/areas/provider/grants.js';
import { backChannel, outcome } from '../../../kit/areas/provider/token.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern();

it('leaves an app that keeps authorizing at another replica no code and no token', async () => {
  const replica = await postern.replica();
  const person = await newPerson(postern);
  const client = await newThirdParty(postern);
  const browser = await newVisitor(postern).signIn(person);
  const channel = backChannel(replica, client);
  const { codeChallenge, codeVerifier } = newPkce();
  const asked = { scope: 'openid offline_access', code_challenge: codeChallenge };
  const redeem = (code) =>
    channel.token({
      grant_type: 'authorization_code',
      code,
      redirect_uri: CALLBACK,
      code_verifier: codeVerifier,
    });

  const unused = answerIn(await browser.approve((await browser.authorize(client, asked)).token));
  const [{ id: connectedAppId }] = await connectedAppsOf(person);
  const tokens = [];

  async function connectSilently() {
    const { answer } = await browser.authorize(client, { ...asked, prompt: 'none' });
    const redeemed = answer.code && (await redeem(answer.code));
    if (redeemed?.status === 200) tokens.push(redeemed.body);
    return answer.error;
  }
  async function keepConnecting() {
    return (await connectSilently()) ?? keepConnecting();
  }

  await connectSilently();
  const [first, second] = await Promise.all([
    keepConnecting(),
    keepConnecting(),
    person.get(REVOKE_APP, { input: { connectedAppId } }),
  ]);

  expect([first, second]).toEqual(['consent_required', 'consent_required']);
  expect(await liveGrants(postern, client)).toEqual([]);
  expect(outcome(await redeem(unused.code))).toBe('400 invalid_grant');
  expect(tokens).not.toEqual([]);
  for (const { access_token, refresh_token } of tokens) {
    expect(await channel.introspect(access_token)).toEqual({ active: false });
    expect(outcome(await channel.refresh(refresh_token))).toBe('400 invalid_grant');
  }
});

it('turns the consent to an unapproved app into a request, and lets the flow go on once it is approved', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const client = await newThirdParty(postern);
  await acme.get(acme.owner, SET_APP_POLICY, { onlyApprovedApps: true });
  const browser = await newVisitor(postern).signIn(member);
  const { token } = await browser.authorize(client, { scope: 'openid organization' });

  const approval = { decision: 'APPROVE', userId: member.id, organizationId: acme.id };
  expect(await browser.next(token, approval)).toMatchObject({ __typename: 'OrganizationRefused' });
  expect(await appsOf(acme)).toMatchObject([
    { status: 'REQUESTED', memberCount: 0, requestedBy: { id: member.id } },
  ]);

  await acme.get(acme.owner, APPROVE_APP, { clientId: client.publicId });

  expect(answerIn(await browser.approve(token))).toHaveProperty('code');
  expect(await appsOf(acme)).toMatchObject([{ status: 'APPROVED', memberCount: 1 }]);
});
