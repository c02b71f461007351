import { beforeAll, describe, expect, it } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import {
  CREATE_ROLE,
  DELETE_ROLE,
  LEAVE,
  newOrganization,
  REMOVE_MEMBER,
  REVOKE_INVITATION,
  SET_ROLES,
  SUSPEND,
  UPDATE_ORGANIZATION,
  UPDATE_ROLE,
} from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { CREATE_ENDPOINT, DELETE_ENDPOINT, UPDATE_ENDPOINT } from '../../kit/areas/webhooks.js';
import { mutation } from '../../kit/client.js';
import { DELETE_MY_ACCOUNT, newEmail, newPerson } from '../../kit/people.js';
import { launchPostern } from '../../kit/postern.js';
import { about, patientSettings, UPDATE_USER } from './operations.js';

const PERSON = '{ standing displayName email }';
const LOG = `query ($id: ID!, $types: [String!]) {
  auditEvents(organizationId: $id, filter: { types: $types }) { nodes { details {
    actor ${PERSON} user ${PERSON} actorKeyName subjectName changes { field before after }
  } } }
}`;

let postern;
let root;

beforeAll(async () => {
  postern = await launchPostern(patientSettings);
  root = await newSuperadmin(postern);
  return postern.close;
});

/** The details of an organization's events of one type, oldest first. */
async function read(org, type, reader = org.owner) {
  const { nodes } = await reader.get(LOG, { id: org.id, types: [type] });
  return nodes.map(({ details }) => details).reverse();
}

const namesIn = (details) => details.map(({ subjectName }) => subjectName);
const addNamed = async (org, displayName) =>
  org.addMember(['member'], await newPerson(postern, { displayName }));

/** Leaves the events as release 0.1.0 stored them. */
const dropKeptNames = (org) =>
  postern.sql('delete from event_subjects where organization_id = $1', [org.id]);

describe('people', () => {
  it('are named as they were when they left, whatever they change afterwards', async () => {
    const acme = await newOrganization(postern);
    const dana = await addNamed(acme, 'Dana');
    await acme.get(dana, LEAVE);
    await root.get(UPDATE_USER, about(dana, { displayName: 'Private', email: newEmail() }));

    const known = { standing: 'FORMER_MEMBER', displayName: 'Dana', email: dana.email };
    expect(await read(acme, 'member.removed')).toMatchObject([{ actor: known, user: known }]);
    expect((await read(acme, 'member.joined')).at(-1).user).toEqual(known);
  });

  it('who left under 0.1.0 keep only what they have not changed since', async () => {
    const acme = await newOrganization(postern);
    const dana = await addNamed(acme, 'Dana');
    await acme.get(acme.owner, REMOVE_MEMBER, { userId: dana.id });
    await dropKeptNames(acme);
    const seen = async () => (await read(acme, 'member.removed'))[0].user;

    expect(await seen()).toEqual({
      standing: 'FORMER_MEMBER',
      displayName: 'Dana',
      email: dana.email,
    });
    await root.get(UPDATE_USER, about(dana, { email: newEmail() }));
    expect(await seen()).toMatchObject({ displayName: 'Dana', email: null });
    await root.get(UPDATE_USER, about(dana, { displayName: 'Private' }));
    expect(await seen()).toMatchObject({ displayName: null, email: null });
  });

  it('are anonymous once their account is deleted, in their invitations too', async () => {
    const acme = await newOrganization(postern);
    const email = newEmail();
    await acme.invite(email);
    const dana = await acme.addMember(
      ['member'],
      await newPerson(postern, { email, displayName: 'Dana' }),
    );
    await acme.get(dana, LEAVE);
    await root.get(UPDATE_USER, about(dana, { email: newEmail() }));
    await root.get(mutation('deleteUser', 'UserInput'), about(dana));

    const late = await acme.invite();
    await (await newPerson(postern, { email: late.email })).get(DELETE_MY_ACCOUNT);

    expect((await read(acme, 'member.removed'))[0].user).toEqual({
      standing: 'DELETED',
      displayName: null,
      email: null,
    });
    expect(namesIn(await read(acme, 'invitation.created'))).toEqual([null, null, null]);
    expect(
      await postern.sql('select from event_subjects where organization_id = $1', [acme.id]),
    ).toEqual([]);
  });

  it('who were never members have no name', async () => {
    const acme = await newOrganization(postern);
    await acme.get(root, UPDATE_ORGANIZATION, { name: 'Acme Ltd' });

    const [{ actor }] = await read(acme, 'organization.updated');
    expect(actor).toEqual({ standing: 'OUTSIDER', displayName: null, email: null });
  });

  it('show their names and addresses only to a reader who may see them elsewhere', async () => {
    const acme = await newOrganization(postern);
    const dana = await addNamed(acme, 'Dana');
    await acme.get(acme.owner, SUSPEND, { userId: dana.id });

    async function seenWith(...more) {
      const key = await newApiKey(acme, { scopes: ['audit.read', ...more] });
      const [{ actor, user }] = await read(acme, 'member.suspended', key);
      const [{ subjectName }] = await read(acme, 'invitation.created', key);
      return [user.displayName, actor.email, user.email, subjectName];
    }

    const owner = acme.owner.email;
    expect(await seenWith()).toEqual([null, null, null, null]);
    expect(await seenWith('members.read')).toEqual(['Dana', owner, null, null]);
    expect(await seenWith('members.read', 'members.invite')).toEqual([
      'Dana',
      owner,
      dana.email,
      dana.email,
    ]);
  });
});

describe('things', () => {
  it('keep the name of their time through a renaming, a deletion and a reused slug', async () => {
    const acme = await newOrganization(postern);
    const create = (name) =>
      acme.get(acme.owner, CREATE_ROLE, { slug: 'help', name, permissions: ['org.read'] });
    const roleId = (await create('Helper')).role.id;
    const dana = await acme.addMember(['help']);
    await acme.get(acme.owner, UPDATE_ROLE, {
      roleId,
      name: 'Support',
      permissions: ['audit.read'],
    });
    await acme.get(acme.owner, SET_ROLES, { userId: dana.id, roleSlugs: ['member'] });
    await acme.get(acme.owner, DELETE_ROLE, { roleId });
    await create('Help desk');

    const roles = await read(acme, 'role.*');
    expect(namesIn(roles)).toEqual(['Helper', 'Helper', 'Support', 'Help desk']);
    expect(roles[1].changes).toEqual([
      { field: 'name', before: ['Helper'], after: ['Support'] },
      { field: 'permissions', before: ['org.read'], after: ['audit.read'] },
    ]);
    expect((await read(acme, 'member.*')).slice(1).map(({ changes }) => changes)).toEqual([
      [{ field: 'roles', before: null, after: ['Helper'] }],
      [{ field: 'roles', before: ['Support'], after: ['Member'] }],
    ]);
  });

  it('are named in the events of 0.1.0 as far as anything still names them', async () => {
    const acme = await newOrganization(postern);
    const [kept, lost] = [await acme.addRole('kept', []), await acme.addRole('lost', [])];
    await acme.get(acme.owner, UPDATE_ROLE, {
      roleId: kept.id,
      name: 'Kept',
      permissions: ['org.read'],
    });
    await acme.get(acme.owner, DELETE_ROLE, { roleId: lost.id });
    const invitation = await acme.invite();
    await dropKeptNames(acme);
    await acme.get(acme.owner, REVOKE_INVITATION, { invitationId: invitation.id });

    const roles = await read(acme, 'role.*');
    expect(namesIn(roles)).toEqual(['Kept', 'lost', 'Kept', 'lost']);
    expect(roles[2].changes).toEqual([
      { field: 'name', before: null, after: null },
      { field: 'permissions', before: null, after: ['org.read'] },
    ]);
    expect(namesIn(await read(acme, 'invitation.*'))).toEqual([invitation.email, invitation.email]);
  });

  it('include the key that acted, and the setting that changed', async () => {
    const acme = await newOrganization(postern);
    const key = await newApiKey(acme, { name: 'Deploy', scopes: ['org.update'] });
    await acme.get(key, UPDATE_ORGANIZATION, { name: 'Acme Ltd' });

    expect(namesIn(await read(acme, 'api_key.created'))).toEqual(['Deploy']);
    expect(await read(acme, 'organization.*')).toMatchObject([
      { subjectName: 'Acme' },
      {
        actor: null,
        actorKeyName: 'Deploy',
        changes: [{ field: 'name', before: ['Acme'], after: ['Acme Ltd'] }],
      },
    ]);
  });

  it('name an endpoint by its host alone, and only to its managers', async () => {
    const acme = await newOrganization(postern);
    const { endpoint } = await acme.get(acme.owner, CREATE_ENDPOINT, {
      url: 'https://one.example.com/s3cret',
      eventTypes: ['sso_domain.lost'],
    });
    const input = { endpointId: endpoint.id };
    await acme.owner.get(UPDATE_ENDPOINT, {
      input: { ...input, url: 'https://two.example.com/s3cret' },
    });
    await acme.owner.get(DELETE_ENDPOINT, { input });

    const events = await read(acme, 'webhook.*');
    expect(namesIn(events)).toEqual(['one.example.com', 'one.example.com', 'two.example.com']);
    expect(events[1].changes).toEqual([
      { field: 'url', before: ['one.example.com'], after: ['two.example.com'] },
    ]);

    const auditor = await newApiKey(acme, { scopes: ['audit.read'] });
    expect(await read(acme, 'webhook.updated', auditor)).toMatchObject([
      { subjectName: null, changes: [{ field: 'url', before: null, after: null }] },
    ]);
  });

  it('are named only to a reader who may list them', async () => {
    const acme = await newOrganization(postern);
    const deploy = await newApiKey(acme, { name: 'Deploy', scopes: ['org.update'] });
    await acme.get(deploy, UPDATE_ORGANIZATION, { name: 'Acme Ltd' });
    const role = await acme.addRole('help', []);
    await acme.addMember(['help']);
    await acme.get(acme.owner, UPDATE_ROLE, { roleId: role.id, name: 'Support' });

    async function seenWith(...more) {
      const key = await newApiKey(acme, { scopes: ['audit.read', ...more] });
      const log = JSON.stringify(await key.get(LOG, { id: acme.id }));
      return ['Acme', 'Deploy', 'Support'].filter((name) => log.includes(name));
    }

    expect(await seenWith()).toEqual([]);
    expect(await seenWith('org.read')).toEqual(['Acme']);
    expect(await seenWith('api_keys.read')).toEqual(['Deploy']);
    expect(await seenWith('roles.read')).toEqual(['Support']);
  });
});

it("gives no details in a user's own history", async () => {
  const { owner } = await newOrganization(postern);
  const { nodes } = await owner.get('{ securityHistory { nodes { details { subjectName } } } }');

  expect(new Set(nodes.map(({ details }) => details))).toEqual(new Set([null]));
});
