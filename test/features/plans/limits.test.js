import { beforeAll, describe, expect, it } from 'vitest';
import {
  ACCEPT_INVITATION,
  INVITE,
  newOrganization,
  REACTIVATE,
  REMOVE_MEMBER,
  RESEND_INVITATION,
  SIGN_UP_INVITED,
  SUSPEND,
} from '../../kit/areas/organizations.js';
import { newBilling } from '../../kit/areas/plans.js';
import {
  ADD_DOMAIN,
  addressAt,
  CREATE_CONNECTION,
  connectionInput,
  DELETE_CONNECTION,
  employee,
  newDomain,
  newSsoOrganization,
  SSO_ROUTE,
  UPDATE_CONNECTION,
  UPDATE_DOMAIN,
  useSsoPostern,
  VERIFY_DOMAIN,
} from '../../kit/areas/sso.js';
import { mutation } from '../../kit/client.js';
import { raceBehind } from '../../kit/locks.js';
import { createSamlProvider } from '../../kit/peers/sso/saml-provider.js';
import { ME, newEmail, newPerson, PASSWORD, SIGN_IN, signIn } from '../../kit/people.js';

const postern = useSsoPostern();
const ADD_MEMBER = mutation('addMember', 'AddMemberInput', 'member { userId }');
const FULL = 'SEAT_LIMIT_REACHED';
let billing;
let peer;

beforeAll(async () => {
  billing = await newBilling(postern);
  peer = await createSamlProvider();
});

const reasonOf = async (answer) => (await answer).error?.reason;
const accountsAt = (email) => postern.sql('select id from users where email = $1', [email]);
const lockOf = ({ id }) => `select from organizations where id = '${id}' for no key update`;

/** Each prepares one person's way in, and gives the step that answers with a reason or nothing. */
const ways = {
  async 'accepting an invitation'(acme) {
    const person = await newPerson(postern);
    const { token } = await acme.invite(person.email);
    return () => reasonOf(person.send(ACCEPT_INVITATION, { input: { token } }));
  },
  async 'signing up with an invitation'(acme) {
    const { token, email } = await acme.invite();
    return async () => {
      const input = { token, password: PASSWORD };
      const reason = await reasonOf(postern.api.send(SIGN_UP_INVITED, { input }));
      expect(await accountsAt(email)).toHaveLength(reason ? 0 : 1);
      return reason;
    };
  },
  async 'single sign-on'(acme) {
    const person = employee(addressAt(acme.domain));
    return async () => {
      const { reason } = await acme.visit(person);
      expect(await accountsAt(person.email)).toHaveLength(reason ? 0 : 1);
      return reason;
    };
  },
  async 'being added by the backend'(acme) {
    const { id: userId } = await newPerson(postern);
    return () => reasonOf(acme.send(billing, ADD_MEMBER, { userId }));
  },
  async 'being reactivated'(acme) {
    const { id: userId } = await acme.addMember();
    await acme.get(acme.owner, SUSPEND, { userId });
    return () => reasonOf(acme.send(acme.owner, REACTIVATE, { userId }));
  },
};

describe('a seat limit', () => {
  it.for(Object.keys(ways))('stops %s until there is a seat', async (way) => {
    const acme = await newSsoOrganization(postern, peer);
    const join = await ways[way](acme);

    await billing.setPlan(acme, { seatLimit: 1 });
    expect(await join()).toBe(FULL);

    await billing.setPlan(acme, { seatLimit: 2 });
    expect(await join()).toBeUndefined();
    expect((await billing.read(acme)).seatsUsed).toBe(2);
  });

  it('gives the last seats to no more than fit, when all ways race for them', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const joins = [];
    for (const prepare of Object.values(ways)) joins.push(await prepare(acme));
    await billing.setPlan(acme, { seatLimit: 3 });

    const reasons = await raceBehind(postern, lockOf(acme), joins);

    expect(reasons.filter(Boolean)).toEqual([FULL, FULL, FULL]);
    expect((await billing.read(acme)).seatsUsed).toBe(3);
  });

  it('holds for someone who was waiting while it was set', async () => {
    const acme = await newOrganization(postern);
    const join = await ways['accepting an invitation'](acme);
    const limit = `update organizations set plan =
      '{"features": [], "seatLimit": 1, "allowSso": true, "allowScim": true}' where id = '${acme.id}'`;

    expect(await raceBehind(postern, limit, [join])).toEqual([FULL]);
  });

  it('removes nobody when lowered, refuses invitations early, and tells the invitee', async () => {
    const acme = await newOrganization(postern);
    const [first, second] = [await acme.addMember(), await acme.addMember()];
    const { id: invitationId, token } = await acme.invite();
    const preview = () =>
      postern.api.get(`{ invitationPreview(token: "${token}") { organizationFull } }`);
    const invite = () =>
      reasonOf(acme.send(acme.owner, INVITE, { email: newEmail(), roleSlugs: [] }));

    expect((await billing.setPlan(acme, { seatLimit: 2 })).seatsUsed).toBe(3);
    expect((await signIn(postern.api, first.email, { organizationId: acme.id })).claims.org).toBe(
      acme.id,
    );
    expect(await invite()).toBe(FULL);
    expect(await reasonOf(acme.send(acme.owner, RESEND_INVITATION, { invitationId }))).toBe(FULL);

    await acme.get(acme.owner, REMOVE_MEMBER, { userId: first.id });
    expect(await preview()).toEqual({ organizationFull: true });

    await acme.get(acme.owner, SUSPEND, { userId: second.id });
    expect(await preview()).toEqual({ organizationFull: false });
    expect(await invite()).toBeUndefined();
  });

  it('lets members in through SSO, and those who have no other way to their account', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const atAcme = () => newPerson(postern, { email: addressAt(acme.domain) });
    const member = await acme.addMember(['member'], await atAcme());
    const outsider = employee((await atAcme()).email);
    await billing.setPlan(acme, { seatLimit: 2 });

    expect((await acme.enter(employee(member.email))).claims.org).toBe(acme.id);
    expect((await acme.visit(outsider)).reason).toBe(FULL);
    expect(
      await postern.sql('select last_failure from sso_connections where id = $1', [
        acme.connectionId,
      ]),
    ).toEqual([{ last_failure: expect.stringContaining('no free seat') }]);

    await acme.get(acme.owner, UPDATE_DOMAIN, { domainId: acme.domainId, requireSso: true });
    expect((await acme.enter(outsider)).claims.orgs).toEqual([]);

    await billing.setPlan(acme, { seatLimit: 3 });
    expect((await acme.enter(outsider)).claims.org).toBe(acme.id);
  });
});

describe('a plan without SSO', () => {
  const NOT_IN_PLAN = 'SSO_NOT_IN_PLAN';

  it('refuses every step of a set-up, and allows taking it down', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const { connectionId, domainId } = acme;
    const attempt = (document, input) => reasonOf(acme.send(acme.owner, document, input));
    await acme.enter();
    const claimed = { connectionId, domain: newDomain() };
    const { domain } = await acme.get(acme.owner, ADD_DOMAIN, claimed);
    postern.dns.records.set(domain.recordName, [domain.recordValue]);

    await billing.setPlan(acme, { allowSso: false });

    for (const [document, input] of [
      [CREATE_CONNECTION, connectionInput(peer)],
      [UPDATE_CONNECTION, { connectionId, name: 'Renamed' }],
      [ADD_DOMAIN, { connectionId, domain: newDomain() }],
      [VERIFY_DOMAIN, { domainId: domain.id }],
      [UPDATE_DOMAIN, { domainId, requireSso: true }],
    ]) {
      expect(await attempt(document, input)).toBe(NOT_IN_PLAN);
    }
    const otherRole = { connectionId, defaultRoleSlug: 'admin' };
    expect(await attempt(UPDATE_CONNECTION, otherRole)).toBeUndefined();
    expect(await attempt(UPDATE_CONNECTION, { connectionId, enabled: false })).toBeUndefined();
    expect(await attempt(UPDATE_CONNECTION, { connectionId, enabled: true })).toBe(NOT_IN_PLAN);
    expect(await attempt(DELETE_CONNECTION, { connectionId })).toBeUndefined();
  });

  it('pauses a connection without signing anyone out, until it is back in the plan', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const person = employee(addressAt(acme.domain));
    const session = await acme.enter(person);

    await billing.setPlan(acme, { allowSso: false });
    expect((await acme.visit(person)).reason).toBe(NOT_IN_PLAN);
    expect(await postern.api.get(SSO_ROUTE, { email: person.email })).toBeNull();
    expect((await session.get(ME)).id).toBe(session.id);

    await billing.setPlan(acme, { allowSso: true });
    expect((await acme.enter(person)).id).toBe(session.id);
  });

  it('keeps a domain that requires SSO as safe as it was, for its members only', async () => {
    const acme = await newSsoOrganization(postern, peer);
    const { connectionId, domainId } = acme;
    const { email } = await newPerson(postern, { email: addressAt(acme.domain) });
    const person = employee(email);
    await acme.enter(person);
    await acme.requireSso();
    const byPassword = async () =>
      (await postern.api.get(SIGN_IN, { input: { email, password: PASSWORD } })).__typename;

    await billing.setPlan(acme, { allowSso: false });
    expect(await byPassword()).toBe('SsoRequired');
    expect((await acme.enter(person, { email })).claims.org).toBe(acme.id);
    expect((await acme.visit(employee(addressAt(acme.domain)))).reason).toBe(NOT_IN_PLAN);
    await acme.get(acme.owner, UPDATE_CONNECTION, { connectionId, name: 'Still maintained' });

    await acme.get(billing, UPDATE_DOMAIN, { domainId, requireSso: false });
    expect(await byPassword()).toBe('SignedIn');
    expect((await acme.visit(person)).reason).toBe(NOT_IN_PLAN);
  });
});
