import { beforeAll, describe, expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { readEvents } from '../../../src/features/admin/audit/read-events.ts';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newApplication } from '../../kit/areas/applications.js';
import { newOrganization, SET_ROLES, SUSPEND } from '../../kit/areas/organizations.js';
import { asOperator, newSuperadmin } from '../../kit/areas/superadmin.js';
import { newPerson, REFRESH, SIGN_IN } from '../../kit/people.js';
import { launchPostern } from '../../kit/postern.js';
import { rowsRead } from '../../kit/rows-read.js';
import { about, patientSettings, UPDATE_USER } from './operations.js';

const PAGE = `filter: $filter, first: $first, after: $after) {
  nodes { id type organizationId userId actorType actorId ip userAgent data createdAt }
  edges { cursor } pageInfo { hasNextPage endCursor }
} }`;
const VARIABLES = '$filter: AuditFilter, $first: Int, $after: String';
const LOG = `query ($id: ID!, ${VARIABLES}) { auditEvents(organizationId: $id, ${PAGE}`;
const DIRECTORY = `query (${VARIABLES}) { directoryAuditEvents(${PAGE}`;
const HISTORY = `query (${VARIABLES}) { securityHistory(${PAGE}`;

let postern;
let root;
let acme;
let dana;
let key;
let midway;

const typesIn = ({ nodes }) => nodes.map(({ type }) => type);
const log = (filter, page) => acme.owner.get(LOG, { id: acme.id, filter, ...page });

/** Each group of tests gets a server of its own, because some change or delete events. */
async function startWithEvents() {
  postern = await launchPostern({ ...patientSettings, POSTERN_AUDIT_RETENTION_DAYS: '30' });
  root = await newSuperadmin(postern);
  acme = await newOrganization(postern);
  await newOrganization(postern, { name: 'Other' });
  dana = await acme.addMember();
  await acme.get(acme.owner, SET_ROLES, { userId: dana.id, roleSlugs: [] });

  postern.clock.advance(60);
  midway = postern.clock.now();
  key = await newApiKey(acme, { scopes: ['members.update', 'audit.read'] });
  await acme.get(key.with({ 'user-agent': 'Sync/1' }), SUSPEND, { userId: dana.id });
  return postern.close;
}

describe("an organization's log", () => {
  beforeAll(startWithEvents);

  it('says who did what to whom, and from where, newest first', async () => {
    const { nodes } = await key.get(LOG, { id: acme.id });

    expect(nodes[0]).toMatchObject({
      type: 'member.suspended',
      userId: dana.id,
      actorType: 'API_KEY',
      actorId: key.id,
      ip: expect.any(String),
      userAgent: 'Sync/1',
    });
    expect(nodes.map(({ type }) => type)).toContain('organization.created');
    expect(new Set(nodes.map(({ organizationId }) => organizationId))).toEqual(new Set([acme.id]));
  });

  it('filters by actor, subject, type and time', async () => {
    expect(typesIn(await log({ actorId: key.id }))).toEqual(['member.suspended']);
    expect(typesIn(await log({ since: midway }))).toEqual(['member.suspended', 'api_key.created']);
    expect(typesIn(await log({ types: ['api_key.created', 'member.roles_changed'] }))).toEqual([
      'api_key.created',
      'member.roles_changed',
    ]);
    expect(typesIn(await log({ userId: dana.id, types: ['member.*'], until: midway }))).toEqual([
      'member.roles_changed',
      'member.joined',
    ]);
  });

  it("holds nothing of a member's own account", async () => {
    expect((await log({ userId: dana.id, types: ['user.*'] })).nodes).toEqual([]);
  });

  it.each([
    ['filter.types', { filter: { types: ['member.fired'] } }],
    ['after', { after: 'nonsense' }],
    ['first', { first: 201 }],
  ])('refuses a bad %s', async (field, variables) => {
    expect((await acme.owner.send(LOG, { id: acme.id, ...variables })).error.fields).toMatchObject([
      { field },
    ]);
  });
});

describe('a security history', () => {
  beforeAll(startWithEvents);

  it("has the user's own events, with a stranger's address and without an admin's", async () => {
    const person = await newPerson(postern);
    await postern.api.get(REFRESH, { input: { refreshToken: person.refreshToken } });
    await postern.api.send(SIGN_IN, { input: { email: person.email, password: 'a guess' } });
    await root.get(UPDATE_USER, about(person, { displayName: 'Dana' }));
    const { nodes } = await person.get(HISTORY);

    expect(nodes.slice(0, 3)).toMatchObject([
      { type: 'user.updated', actorId: root.id, ip: null, userAgent: null },
      { type: 'user.password_failed', actorType: 'ANONYMOUS', ip: expect.any(String) },
      { type: 'session.opened', actorId: person.id, ip: expect.any(String) },
    ]);
    expect(
      typesIn(await person.get(HISTORY, { filter: { types: ['session.refreshed'] } })),
    ).toHaveLength(1);
    expect((await person.get(HISTORY, { filter: { userId: dana.id } })).nodes).toEqual([]);
  });
});

describe("a directory's log", () => {
  beforeAll(startWithEvents);

  it('stays within the directory', async () => {
    const other = await newSuperadmin(postern, {
      applicationId: (await newApplication(postern)).id,
    });

    expect(typesIn(await root.get(DIRECTORY, { filter: { userId: dana.id } }))).toContain(
      'user.created',
    );
    expect((await root.get(DIRECTORY, { filter: { userId: other.id } })).nodes).toEqual([]);
    expect((await other.get(DIRECTORY, { filter: { types: ['member.*'] } })).nodes).toEqual([]);
  });

  it.each([{}, { types: ['user.*', 'member.*'] }])(
    'pages without gap or repeat for %j',
    async (filter) => {
      // Events of one transaction often share a millisecond.
      await postern.sql(`update events set created_at = date_trunc('second', created_at)`);
      const ids = [];
      for (let after = null, more = true; more; ) {
        const { nodes, pageInfo } = await root.get(DIRECTORY, { filter, first: 3, after });
        ids.push(...nodes.map(({ id }) => id));
        [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
      }

      const whole = await root.get(DIRECTORY, { filter, first: 200 });
      expect(ids.length).toBeGreaterThan(12);
      expect(ids).toEqual(whole.nodes.map(({ id }) => id));
    },
  );
});

// The last test deletes the events that the others search.
describe('with many events', { shuffle: false }, () => {
  const CROWD = 30_000;

  beforeAll(async () => {
    const stop = await startWithEvents();
    await postern.sql(
      `insert into events (id, type, directory_id, application_id, organization_id, user_id,
                           actor_type, actor_id, data, created_at)
       select gen_random_uuid(), (array['session.refreshed', 'session.opened'])[n % 2 + 1],
              directory_id, application_id, case when n % 2 = 1 then organization_id end,
              md5((n % 300)::text)::uuid, 'USER', md5((n % 300)::text)::uuid, '{}',
              created_at + n * interval '1 second'
       from events, generate_series(1, ${CROWD}) n where actor_id = $1`,
      [key.id],
    );
    await postern.sql('analyze events');
    return stop;
  });

  it.each([
    ['the directory', () => [{}, {}]],
    ['a rare type', () => [{}, { types: ['user.created'] }]],
    ['an old time', () => [{}, { until: midway }]],
    ['an organization', () => [{ organizationId: acme.id }, {}]],
    ['a rare type in it', () => [{ organizationId: acme.id }, { types: ['member.*'] }]],
    ['a rare actor in it', () => [{ organizationId: acme.id }, { actorId: key.id }]],
    ['a user', () => [{ userId: dana.id }, {}]],
  ])('a page of %s reads few rows', async (_, make) => {
    const [scope, filter] = make();
    const read = await rowsRead(await asOperator(postern), 'events', (tx) =>
      readEvents(tx, scope, { filter }),
    );

    expect(read).toBeLessThan(500);
  });

  it('those older than the retention go, and the rest stay', async () => {
    const count = async () => (await postern.sql('select count(*)::int from events'))[0].count;
    const before = await count();

    postern.clock.advance(29 * 86_400);
    await cleanUp(postern.runtime);
    expect(await count()).toBe(before);

    const recent = await newPerson(postern);
    postern.clock.advance(2 * 86_400);
    await cleanUp(postern.runtime);
    expect(await count()).toBe((await postern.events(recent.id)).length);
  });
});
