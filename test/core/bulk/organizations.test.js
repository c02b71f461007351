import { decodeJwt } from 'jose';
import { describe, expect, it } from 'vitest';
import { BATCH_SIZE } from '../../../src/core/bulk/bulk-kind.ts';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { addCrowd, largestCommit, stallBatches } from '../../kit/areas/crowds.js';
import {
  ACCEPT_INVITATION,
  CAPABILITIES,
  CREATE_ORGANIZATION,
  DELETE_ORGANIZATION,
  DELETE_ROLE,
  newOrganization,
  REACTIVATE,
  SUSPEND,
  SWITCH,
  switchTo,
} from '../../kit/areas/organizations.js';
import {
  addressAt,
  DELETE_CONNECTION,
  employee,
  newSsoOrganization,
  proveDomain,
  REMOVE_DOMAIN,
  SSO_ROUTE,
  UPDATE_DOMAIN,
  useSsoPostern,
} from '../../kit/areas/sso.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { createSamlProvider } from '../../kit/peers/sso/saml-provider.js';
import { useVerifier } from '../../kit/peers/verifier.js';
import { ME, newPerson, PASSWORD, REFRESH, SIGN_IN, signIn } from '../../kit/people.js';

const postern = useSsoPostern();
const verifier = useVerifier(postern);
const peer = await createSamlProvider();

const CROWD = BATCH_SIZE + 50;

const codeOf = async (answer) => (await answer).code;
const refresh = ({ refreshToken }) => postern.api.send(REFRESH, { input: { refreshToken } });
const count = async (rows, ...parameters) =>
  (await postern.sql(`select count(*)::int from ${rows}`, parameters))[0].count;

async function expectEnded(session) {
  expect(await codeOf(session.send(ME))).toBe('UNAUTHENTICATED');
  expect(await codeOf(refresh(session))).toBe('INVALID_TOKEN');
}

const revocationsBy = ({ id }) =>
  postern.sql(
    `select data->>'reason' as reason, count(*)::int, count(distinct data->>'sessionId')::int as sessions,
            bool_and(ip is not null and actor_type = 'USER') as "namesCaller"
     from events where type = 'session.revoked' and actor_id = $1 group by 1 order by 1`,
    [id],
  );
const once = (reason, sessions) => ({ reason, count: sessions, sessions, namesCaller: true });

describe('deleting a large organization', () => {
  it('ends all access before any later batch, and then leaves only its row and its events', async () => {
    const root = await newSuperadmin(postern);
    const acme = await newOrganization(postern, { slug: 'large' });
    const member = await acme.addMember();
    const elsewhere = await switchTo(await signIn(postern.api, member.email), null);
    const key = await newApiKey(acme);
    const machine = await key.exchange();
    const invitee = await newPerson(postern);
    const { token } = await acme.invite(invitee.email);
    await addCrowd(postern, acme, 2 * CROWD);
    const resume = await stallBatches(postern);
    const commits = await largestCommit(postern);

    const grant = await acme.get(acme.owner, DELETE_ORGANIZATION);

    expect(await count('memberships where organization_id = $1', acme.id)).toBe(2 * CROWD + 1);
    await expectEnded(member);
    expect(await codeOf(postern.api.as(machine.accessToken).send(CAPABILITIES))).toBe(
      'UNAUTHENTICATED',
    );
    expect(await codeOf(invitee.send(ACCEPT_INVITATION, { input: { token } }))).toBe(
      'INVALID_TOKEN',
    );
    expect(await codeOf(acme.send(elsewhere, SWITCH))).toBe('NOT_FOUND');
    expect(await elsewhere.get('{ organizations { nodes { id } } }')).toEqual({ nodes: [] });
    expect(await elsewhere.get('{ sessions { nodes { id } } }')).toEqual({
      nodes: [{ id: elsewhere.claims.sid }],
    });
    expect(await codeOf(root.send(`{ organization(id: "${acme.id}") { id } }`))).toBe('NOT_FOUND');
    await invitee.get(CREATE_ORGANIZATION, { input: { name: 'Again', slug: 'large' } });

    expect((await signIn(postern.api, member.email)).claims).toMatchObject({ org: null, orgs: [] });
    const input = { email: member.email, password: PASSWORD, organizationId: acme.id };
    expect((await postern.api.send(SIGN_IN, { input })).error.reason).toBe('NOT_A_MEMBER');
    expect(await verifier.settled(member)).toBe('TOKEN_EXPIRED');
    expect(await verifier.settled(machine)).toBe('UNAUTHENTICATED');

    await resume();

    await expectEnded(member);
    expect(await verifier.settled(member)).toBe('UNAUTHENTICATED');
    expect(await verifier.settled(elsewhere)).toBe('TOKEN_EXPIRED');
    expect(await verifier.settled(grant)).toBe('accepted');
    expect(await revocationsBy(acme.owner)).toEqual([once('organization_deleted', 2 * CROWD + 1)]);
    for (const table of ['memberships', 'member_search_terms', 'invitations', 'roles']) {
      expect(await count(`${table} where organization_id = $1`, acme.id)).toBe(0);
    }
    expect(await commits()).toBeLessThan(BATCH_SIZE + 10);
  });

  it('lets a member whose home it was get another home meanwhile', async () => {
    const [acme, next] = [await newOrganization(postern), await newSsoOrganization(postern, peer)];
    const member = await newPerson(postern, { email: addressAt(next.domain) });
    await acme.addMember(['member'], member);
    await postern.sql('update memberships set home = true where user_id = $1', [member.id]);
    await addCrowd(postern, acme, CROWD);
    const resume = await stallBatches(postern);
    await acme.get(acme.owner, DELETE_ORGANIZATION);

    await next.enter(employee(member.email));

    expect((await signIn(postern.api, member.email)).claims.org).toBe(next.id);
    await resume();
  });

  it('by setting deleted_at alone, as release 0.1.0 does, outdates every token that lists it', async () => {
    const acme = await newOrganization(postern);
    const elsewhere = await switchTo(await acme.addMember(), null);

    await postern.sql('update organizations set deleted_at = now() where id = $1', [acme.id]);

    expect(await verifier.settled(elsewhere)).toBe('TOKEN_EXPIRED');
  });
});

describe('at a large domain', () => {
  it.each([
    ['removing the domain', REMOVE_DOMAIN, ({ domainId }) => ({ domainId })],
    ['deleting the connection', DELETE_CONNECTION, ({ connectionId }) => ({ connectionId })],
    ['deleting the organization', DELETE_ORGANIZATION, () => ({})],
  ])('%s ends the SSO sessions at once, wherever they are', async (_, change, inputOf) => {
    const acme = await newSsoOrganization(postern, peer);
    const byPassword = await newPerson(postern, { email: addressAt(acme.domain) });
    const movedOn = await switchTo(await acme.enter(employee(byPassword.email)), null);
    await addCrowd(postern, acme, CROWD, { domain: acme.domain, method: 'SSO' });
    const resume = await stallBatches(postern);

    await acme.get(acme.owner, change, inputOf(acme));

    expect(await count('sessions where id = $1 and revoked_at is null', movedOn.claims.sid)).toBe(
      1,
    );
    await expectEnded(movedOn);
    expect(await postern.api.get(SSO_ROUTE, { email: byPassword.email })).toBeNull();

    await resume();
    expect((await byPassword.get(ME)).id).toBe(byPassword.id);
    expect(await revocationsBy(acme.owner)).toEqual([once('sso_removed', CROWD + 1)]);
    expect(await count('identities where user_id = $1', byPassword.id)).toBe(
      change === REMOVE_DOMAIN ? 1 : 0,
    );
  });

  it('requiring SSO ends the other sessions at once, and none that opens after it is lifted', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const { domainId, domain } = acme;
    const admin = await acme.addMember(
      ['admin'],
      await newPerson(postern, { email: addressAt(domain) }),
    );
    const [before, bySso] = [await signIn(postern.api, admin.email), await acme.enter()];
    await addCrowd(postern, acme, CROWD, { domain });
    const resume = await stallBatches(postern);

    await acme.get(admin, UPDATE_DOMAIN, { domainId, requireSso: true });
    await expectEnded(before);
    expect(await verifier.settled(bySso)).toBe('TOKEN_EXPIRED');

    await acme.get(admin, UPDATE_DOMAIN, { domainId, requireSso: false });
    const after = await signIn(postern.api, admin.email);
    await expectEnded(before);

    await resume();
    for (const kept of [admin, bySso, after, acme.owner]) await kept.get(ME);
    expect(await revocationsBy(admin)).toEqual([once('sso_required', CROWD + 1)]);
  });
});

it("ends the SSO session of whoever deleted a domain's organization, once another proves it", async () => {
  const acme = await newSsoOrganization(postern, peer);
  const owner = await acme.enter();
  await postern.sql(`update memberships set role_slugs = '{owner}' where user_id = $1`, [owner.id]);
  await acme.get(owner, DELETE_ORGANIZATION);
  await owner.get(ME);

  const buyer = await newSsoOrganization(postern, peer);
  await proveDomain(postern, buyer, buyer.connectionId, acme.domain);

  await expectEnded(owner);
});

it('takes a deleted role from its many holders at once, and gives them no new one with its slug', async () => {
  const acme = await newOrganization(postern);
  const { id: roleId } = await acme.addRole('auditor', ['audit.read']);
  const holder = await acme.addMember(['auditor']);
  await addCrowd(postern, acme, CROWD, { roleSlugs: ['auditor'] });
  const holders = () =>
    count(`memberships where organization_id = $1 and 'auditor' = any(role_slugs)`, acme.id);
  const resume = await stallBatches(postern);

  await acme.get(acme.owner, DELETE_ROLE, { roleId });

  expect(await holders()).toBe(CROWD + 1 - BATCH_SIZE);
  expect((await holder.get(CAPABILITIES)).permissions).toEqual([]);
  expect(await verifier.settled(holder)).toBe('TOKEN_EXPIRED');
  expect(decodeJwt((await refresh(holder)).data.refreshSession.accessToken).roles).toEqual([]);
  expect(
    await acme.owner.get(
      `{ organization(id: "${acme.id}") { members(roleSlug: "auditor") { nodes { userId } } } }`,
    ),
  ).toEqual({ members: { nodes: [] } });
  await acme.get(acme.owner, SUSPEND, { userId: holder.id });
  await acme.get(acme.owner, REACTIVATE, { userId: holder.id });
  await expect(
    postern.sql(
      `insert into roles (id, organization_id, slug, name) values (gen_random_uuid(), $1, 'auditor', '')`,
      [acme.id],
    ),
  ).rejects.toThrow('still hold a deleted role');

  await resume({ wake: false });
  await acme.addRole('auditor', ['org.delete']);
  expect(await holders()).toBe(0);
});
