import { decodeJwt } from 'jose';
import { beforeAll, expect, it } from 'vitest';
import { answerMfa, enrollTotp, reachGate } from '../../kit/areas/mfa.js';
import {
  CAPABILITIES,
  newOrganization,
  SET_HOME,
  SIGN_UP_INVITED,
  SWITCH,
  switchTo,
  UPDATE_ORGANIZATION,
} from '../../kit/areas/organizations.js';
import { PASSWORD, REFRESH, sessionOf } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const READ = 'query ($id: ID!) { organization(id: $id) { id } }';
let acme;
let earlier;

beforeAll(async () => {
  acme = await newOrganization(postern);
  earlier = await acme.addMember(['admin']);
  await enrollTotp(postern, acme.owner);
  await acme.get(acme.owner, UPDATE_ORGANIZATION, { requireMfa: true });
});

async function memberWithoutFactor() {
  await acme.get(acme.owner, UPDATE_ORGANIZATION, { requireMfa: false });
  const member = await acme.addMember();
  await acme.get(acme.owner, UPDATE_ORGANIZATION, { requireMfa: true });
  return member;
}

it('cannot be turned on by a session that it would shut out', async () => {
  const other = await newOrganization(postern);
  expect(
    (await other.send(other.owner, UPDATE_ORGANIZATION, { requireMfa: true })).error.reason,
  ).toBe('MFA_REQUIRED');
});

it('gives a session that was already there nothing, until it shows a factor', async () => {
  const { accessToken } = await postern.api.get(REFRESH, {
    input: { refreshToken: earlier.refreshToken },
  });

  expect(decodeJwt(accessToken)).toMatchObject({
    org: null,
    orgs: [acme.id],
    roles: [],
    scope: '',
  });
  expect(await earlier.get(CAPABILITIES)).toEqual({
    organization: null,
    roleSlugs: [],
    permissions: [],
  });
  expect((await earlier.send(READ, { id: acme.id })).error.reason).toBe('MFA_REQUIRED');
  expect((await acme.send(earlier, UPDATE_ORGANIZATION, { requireMfa: false })).error.reason).toBe(
    'MFA_REQUIRED',
  );
  expect((await acme.send(earlier, SWITCH)).error.reason).toBe('MFA_REQUIRED');

  await enrollTotp(postern, earlier);
  expect((await switchTo(earlier, acme.id)).claims).toMatchObject({
    org: acme.id,
    roles: ['admin'],
    mfa: true,
  });
});

it('stops a sign-in that names it or has it as home, and resumes in it', async () => {
  const member = await memberWithoutFactor();
  expect((await reachGate(postern.api, member.email)).__typename).toBe('SignedIn');
  expect((await reachGate(postern.api, member.email, { organizationId: acme.id })).__typename).toBe(
    'MfaEnrollmentRequired',
  );

  await acme.get(member, SET_HOME);
  const totp = await enrollTotp(postern, postern.api, await reachGate(postern.api, member.email));
  expect(sessionOf(postern.api, totp.signIn).claims).toMatchObject({ org: acme.id, mfa: true });

  const again = await answerMfa(postern.api, await reachGate(postern.api, member.email), totp);
  expect(again.claims.org).toBe(acme.id);
});

it('has a newly invited person enroll before any session opens', async () => {
  const { token, email } = await acme.invite();

  const next = await postern.api.get(SIGN_UP_INVITED, { input: { token, password: PASSWORD } });

  expect(next).toEqual({ __typename: 'MfaEnrollmentRequired' });
  expect(
    await postern.sql('select from sessions s join users u on u.id = user_id where email = $1', [
      email,
    ]),
  ).toEqual([]);
});
