import pg from 'pg';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import {
  CAPABILITIES,
  LEAVE,
  newOrganization,
  REACTIVATE,
  REMOVE_MEMBER,
  SET_ROLES,
  SUSPEND,
  SWITCH,
} from '../../kit/areas/organizations.js';
import { mutation } from '../../kit/client.js';
import { ME, newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const MEMBERS = `query ($id: ID!, $first: Int, $after: String, $search: String, $status: MemberStatus, $roleSlug: String) {
  organization(id: $id) {
    members(first: $first, after: $after, search: $search, status: $status, roleSlug: $roleSlug) {
      nodes { userId email displayName status joinedAt roles { id slug permissions } }
      pageInfo { hasNextPage endCursor }
    }
  }
}`;
const MEMBER = `query ($id: ID!, $userId: ID!) { organization(id: $id) { member(userId: $userId) { email } } }`;

async function list({ id, owner }, variables, caller = owner) {
  return (await caller.get(MEMBERS, { id, ...variables })).members;
}

const idsOf = ({ nodes }) => nodes.map(({ userId }) => userId);

describe('changing members', () => {
  it('replaces roles, which take effect on the next request with the old token', async () => {
    const acme = await newOrganization(postern);
    const person = await acme.addMember();

    const { member } = await acme.get(acme.owner, SET_ROLES, {
      userId: person.id,
      roleSlugs: ['admin', 'admin'],
    });

    expect(member.roles).toEqual([{ slug: 'admin' }]);
    expect((await person.get(CAPABILITIES)).permissions).toContain('members.invite');
    expect((await postern.events(person.id)).at(-1)).toMatchObject({
      type: 'member.roles_changed',
      actor_id: acme.owner.id,
      data: { roleSlugs: ['admin'], previousRoleSlugs: ['member'] },
    });
  });

  it('refuses unknown roles, too many roles, and people who are no members', async () => {
    const acme = await newOrganization(postern);
    const set = (userId, roleSlugs) => acme.send(acme.owner, SET_ROLES, { userId, roleSlugs });

    expect((await set(acme.owner.id, ['owner', 'superadmin'])).error.fields[0].field).toBe(
      'roleSlugs',
    );
    expect((await set(acme.owner.id, [...'abcdefghijk'])).error.message).toContain('at most 10');
    expect((await set((await newPerson(postern)).id, ['member'])).code).toBe('NOT_FOUND');
  });

  it.each([
    ['suspending', SUSPEND],
    ['removing', REMOVE_MEMBER],
  ])('%s ends the sessions in that organization, and no others', async (_, document) => {
    const acme = await newOrganization(postern);
    const inside = await acme.addMember();
    const outside = await signIn(postern.api, inside.email);

    await acme.get(acme.owner, document, { userId: inside.id });

    expect((await inside.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await acme.send(outside, SWITCH)).error.reason).toBe('NOT_A_MEMBER');
    expect((await acme.send(outside, LEAVE)).error.reason).toBe('NOT_A_MEMBER');
  });

  it('reactivates with the same roles, for a caller who could grant them', async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('keeper', ['members.update']);
    const [keeper, admin] = [await acme.addMember(['keeper']), await acme.addMember(['admin'])];
    await acme.get(keeper, SUSPEND, { userId: admin.id });

    expect((await acme.send(keeper, REACTIVATE, { userId: admin.id })).error.reason).toBe(
      'PERMISSION_NOT_HELD',
    );
    await acme.get(acme.owner, REACTIVATE, { userId: admin.id });
    expect(
      (await signIn(postern.api, admin.email, { organizationId: acme.id })).claims.roles,
    ).toEqual(['admin']);
  });

  it('does not count a suspended or disabled owner as the one who remains', async () => {
    const acme = await newOrganization(postern);
    const [suspended, disabled] = [
      await acme.addMember(['owner']),
      await acme.addMember(['owner']),
    ];
    await acme.get(acme.owner, SUSPEND, { userId: suspended.id });
    await postern.sql(`update users set status = 'DISABLED' where id = $1`, [disabled.id]);

    for (const document of [SUSPEND, REMOVE_MEMBER]) {
      expect((await acme.send(acme.owner, document, { userId: acme.owner.id })).code).toBe(
        'LAST_OWNER',
      );
    }
  });
});

describe('finding members', () => {
  it("hides a suspended member's address, also from a search, without members.invite", async () => {
    const acme = await newOrganization(postern);
    await acme.addRole('keeper', ['org.read', 'members.read', 'members.update']);
    const [keeper, { id: userId, email }] = [
      await acme.addMember(['keeper']),
      await acme.addMember(),
    ];

    expect((await acme.get(keeper, SUSPEND, { userId })).member.email).toBe(null);
    expect((await list(acme, {}, keeper)).nodes.map((one) => one.email)).toEqual([
      acme.owner.email,
      keeper.email,
      null,
    ]);
    expect((await keeper.get(MEMBER, { id: acme.id, userId })).member).toEqual({ email: null });
    expect(idsOf(await list(acme, { search: email }, keeper))).toEqual([]);

    expect((await list(acme, { status: 'SUSPENDED' })).nodes).toMatchObject([{ email }]);
    expect(idsOf(await list(acme, { search: email }))).toEqual([userId]);
    expect(idsOf(await list(acme, { roleSlug: 'keeper' }))).toEqual([keeper.id]);
  });

  it('searches names and addresses as people type them, and follows a change of name', async () => {
    const acme = await newOrganization(postern);
    const zoe = await newPerson(postern, {
      email: 'zoe.q@harbour.test',
      displayName: 'Zoë van der Berg',
    });
    await newPerson(postern, { email: 'zoe@outside.test' });
    await acme.addMember(['member'], zoe);
    const found = async (search) => idsOf(await list(acme, { search }));

    for (const search of ['zo', ' ZOË  van ', 'der b', 'berg', 'Zoe.Q@H', 'harbour']) {
      expect(await found(search), search).toEqual([zoe.id]);
    }
    for (const search of ['%', '_oe', "'", '\\', 'erg'])
      expect(await found(search), search).toEqual([]);

    await zoe.get(mutation('updateProfile', 'UpdateProfileInput', 'user { id }'), {
      input: { displayName: 'Quist' },
    });
    expect([await found('berg'), await found('qui')]).toEqual([[], [zoe.id]]);
  });
});

describe('a large organization', () => {
  const SIZE = 3000;
  let big;

  beforeAll(async () => {
    big = await newOrganization(postern);
    await postern.sql(
      `with made as (
         insert into users (id, directory_id, email, display_name, metadata, created_at)
         select gen_random_uuid(), o.directory_id, 'crowd-' || n || '@crowd.test', 'Crowd ' || n, '{}', now()
         from organizations o, generate_series(1, $2::int) n where o.id = $1 returning id)
       insert into memberships (id, organization_id, user_id, role_slugs, created_at)
       select gen_random_uuid(), $1, id, array['admin', 'member'], now() from made`,
      [big.id, SIZE],
    );
    await postern.sql('analyze');
  });

  /** The statements that read identities while a page is served. Background work has none. */
  async function statementsOf(variables) {
    const query = vi.spyOn(pg.Client.prototype, 'query');
    const page = await list(big, variables);
    const statements = query.mock.calls
      .map(([first, values]) => ({ text: first.text ?? first, values: first.values ?? values }))
      .filter(({ text }) => /\b(sessions|users|memberships|roles|organizations)\b/.test(text));
    query.mockRestore();
    return { page, statements };
  }

  async function walk(variables) {
    const pages = [await list(big, { first: 200, ...variables })];
    while (pages.at(-1).pageInfo.hasNextPage) {
      pages.push(
        await list(big, { first: 200, ...variables, after: pages.at(-1).pageInfo.endCursor }),
      );
    }
    return pages;
  }

  it('takes as many statements for 100 members with their roles as for 2', async () => {
    const [few, many] = [await statementsOf({ first: 2 }), await statementsOf({ first: 100 })];

    expect(many.page.nodes.filter(({ roles }) => roles[0].permissions.length > 0)).toHaveLength(
      100,
    );
    expect([few.statements.length, many.statements.length]).toEqual([3, 3]);
  });

  it.each([
    [undefined, SIZE + 1],
    ['crowd', SIZE],
    ['crowd 1', 1111],
  ])('lists everyone exactly once, searching for %s', async (search, count) => {
    const ids = (await walk({ search })).flatMap(idsOf);
    expect([ids.length, new Set(ids).size]).toEqual([count, count]);
  });

  it('reads no more memberships for a late page or a search than a page holds', async () => {
    const late = async (search) => (await walk({ search })).at(-3).pageInfo.endCursor;
    const scans = (node) => [node, ...(node.Plans ?? []).flatMap(scans)];

    for (const variables of [
      {},
      { after: await late() },
      { search: 'crowd' },
      { search: 'crowd', after: await late('crowd') },
      { search: 'crowd-2999@' },
      { search: 'nobody' },
    ]) {
      const { text, values } = (await statementsOf({ first: 5, ...variables })).statements.at(-1);
      const [
        {
          'QUERY PLAN': [{ Plan }],
        },
      ] = await postern.sql(`explain (analyze, format json) ${text}`, values);

      for (const node of scans(Plan)) {
        const read =
          (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'];
        expect(read, `${JSON.stringify(variables)} ${node['Node Type']}`).toBeLessThan(10);
      }
    }
  });

  it('refuses a size out of range and a cursor of another kind', async () => {
    const after = (await list(big, { first: 1 })).pageInfo.endCursor;

    for (const variables of [
      { first: 201 },
      { first: 0 },
      { after: 'nonsense' },
      { after, search: 'crowd' },
    ]) {
      expect((await big.owner.send(MEMBERS, { id: big.id, ...variables })).code).toBe(
        'BAD_USER_INPUT',
      );
    }
  });
});
