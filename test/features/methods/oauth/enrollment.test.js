import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  addProvider,
  exchangeWith,
  providerSettings,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { ME, newEmail, RESULT, sessionOf } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern(providerSettings);
const EXCHANGE = exchangeWith(`${RESULT} ... on InviteCodeRequired { ticket }`);
const CREATE_CODE = mutation('createInviteCode', 'CreateInviteCodeInput', 'code');
const REDEEM = mutation('redeemInviteCode', 'RedeemInviteCodeInput', RESULT);
let google;

beforeAll(async () => {
  google = await startOpenIdServer('GOOGLE');
  await addProvider(postern, google);
});
afterAll(() => google.stop());

async function arrive(person) {
  const input = await visitProvider(postern.api, google, person);
  return postern.api.get(EXCHANGE, { input });
}

test('a person who comes to an invite-only application finishes without the provider', async () => {
  await postern.setPolicy({ signUpMode: 'INVITE_CODE' });
  const { code } = await (await newSuperadmin(postern)).get(CREATE_CODE, { input: {} });
  const person = vouchedFor(newEmail());

  const { __typename, ticket } = await arrive(person);
  expect(__typename).toBe('InviteCodeRequired');

  google.outage = true;
  onTestFinished(() => delete google.outage);
  const redeem = (inviteCode) =>
    postern.api.send(REDEEM, { input: { ticket, inviteCode, displayName: 'Dana' } });
  expect((await redeem('WRONG-CODE')).code).toBe('INVALID_CODE');

  const session = sessionOf(postern.api, (await redeem(code)).data.redeemInviteCode);
  expect(await session.get(ME)).toMatchObject({ email: person.claims.email, displayName: 'Dana' });
  expect(session.claims.amr).toEqual(['fed']);

  google.outage = false;
  expect((await arrive(person)).user.id).toBe(session.id);
});

test('a person who comes to an application with approval waits for it', async () => {
  await postern.setPolicy({ signUpMode: 'APPROVAL' });

  expect(await arrive(vouchedFor(newEmail()))).toEqual({ __typename: 'ApprovalPending' });
});
