import { expect, it } from 'vitest';
import { enrollTotp, STEP_UP, totpCode } from '../../kit/areas/mfa.js';
import { CAPABILITIES, newOrganization, REMOVE_MEMBER } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const CURRENT = '{ currentSession { id current organizationId method amr mfa authenticatedAt } }';
const GRANT = 'tokenType capabilities { organization { id } roleSlugs permissions }';
const SIGN_IN = mutation(
  'signInWithPassword',
  'SignInWithPasswordInput',
  `... on SignedIn { ${GRANT} user { organizations { nodes { id myRoleSlugs } } } }`,
);

it('describes the session of the request, and follows a step-up', async () => {
  const { id: organizationId, owner } = await newOrganization(postern);
  const before = await owner.get(CURRENT);
  expect(before).toMatchObject({
    id: owner.claims.sid,
    current: true,
    organizationId,
    method: 'PASSWORD',
    amr: ['pwd'],
    mfa: false,
  });

  const { secret } = await enrollTotp(postern, owner);
  postern.clock.advance(120);
  await owner.get(STEP_UP, { input: { code: totpCode(postern, secret) } });

  const after = await owner.get(CURRENT);
  expect(after).toMatchObject({ mfa: true, amr: expect.arrayContaining(['pwd', 'otp']) });
  expect(Date.parse(after.authenticatedAt) - Date.parse(before.authenticatedAt)).toBeGreaterThan(
    119_000,
  );
});

it('tells a sign-in its organizations and rights, whoever else the request came from', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const own = await newOrganization(postern, { owner: member, name: 'Own' });
  const input = { email: member.email, password: PASSWORD, organizationId: acme.id };

  const signedIn = await acme.owner.get(SIGN_IN, { input });

  expect(signedIn.tokenType).toBe('Bearer');
  expect(signedIn.capabilities).toEqual({
    organization: { id: acme.id },
    roleSlugs: ['member'],
    permissions: expect.not.arrayContaining(['members.invite']),
  });
  expect(signedIn.user.organizations.nodes).toEqual([
    { id: own.id, myRoleSlugs: ['owner'] },
    { id: acme.id, myRoleSlugs: ['member'] },
  ]);
});

it('tells a switch the rights that it brings', async () => {
  const { id: organizationId, owner } = await newOrganization(postern);
  const SWITCH = mutation('switchOrganization', 'SwitchOrganizationInput', GRANT);
  const inside = await owner.get(CAPABILITIES);

  expect(await owner.get(SWITCH, { input: { organizationId: null } })).toEqual({
    tokenType: 'Bearer',
    capabilities: { organization: null, roleSlugs: [], permissions: [] },
  });
  expect((await owner.get(SWITCH, { input: { organizationId } })).capabilities).toEqual(inside);
});

it("shows a superadmin a user's organizations, and not those that they have left", async () => {
  const admin = await newSuperadmin(postern);
  const person = await newPerson(postern);
  const [kept, left] = [await newOrganization(postern), await newOrganization(postern)];
  await kept.addMember(['member'], person);
  await left.addMember(['member'], person);
  await left.get(left.owner, REMOVE_MEMBER, { userId: person.id });

  const user = await admin.get(`{ user(id: "${person.id}") { organizations { nodes { id } } } }`);
  expect(user.organizations.nodes).toEqual([{ id: kept.id }]);
});
