import { beforeAll, describe, expect, it } from 'vitest';
import { searchUsers } from '../../../src/features/admin/users/search-users.ts';
import { newApplication } from '../../kit/areas/applications.js';
import { asOperator, newSuperadmin } from '../../kit/areas/superadmin.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { rowsRead } from '../../kit/rows-read.js';
import { users } from '../transfer/command.js';
import { ndjson, useFiles } from '../transfer/files.js';
import { about, DELETE_USER, DISABLE, USERS } from './operations.js';

const postern = usePostern();
const save = useFiles();
const CROWD = 20_000;
const EMILE = 'emile.o+shop@bücher.example';

let root;
let emile;

const find = async (variables) =>
  (await root.get(USERS, variables)).nodes.map(({ email }) => email);

beforeAll(async () => {
  root = await newSuperadmin(postern);
  emile = await newPerson(postern, { email: EMILE, displayName: "Émile O'Neill-Zola" });
  await newPerson(postern, { email: EMILE, api: (await newApplication(postern)).api });
  await postern.sql(`update users set external_id = 'auth0|5F7c' where id = $1`, [emile.id]);

  // All of these are newer than Émile, so no search comes upon him by luck.
  await postern.sql(
    `insert into users (id, directory_id, email, display_name, metadata, created_at)
     select ('f0000000-0000-7000-8000-' || lpad(n::text, 12, '0'))::uuid, directory_id,
            'person' || n || '@crowd.example', 'Person ' || n, '{}', now()
     from users, generate_series(1, ${CROWD}) n where id = $1`,
    [root.id],
  );
  await postern.sql('vacuum analyze users');
});

it.each([
  EMILE,
  ' EMILE.O+shop@xn--bcher-kva.example ',
  'emile.o',
  'shop',
  '@bücher.example',
  'bücher',
  'émi',
  'E\u0301mile',
  "o'neill",
  'zola Émile',
  'auth0|5F7c',
])('finds a user of this directory alone by %j', async (search) => {
  expect(await find({ search })).toEqual([EMILE]);
});

it('finds a user by id', async () => {
  expect(await find({ search: emile.id.toUpperCase() })).toEqual([EMILE]);
});

it('finds an imported user by the id that they had, exactly as it was', async () => {
  const file = save(ndjson({ id: 'user_2NxQ 7', email: 'moved@elsewhere.example' }));
  expect((await users(postern, 'import', '--from', 'csv', file)).status).toBe(0);

  expect(await find({ search: 'user_2NxQ 7' })).toEqual(['moved@elsewhere.example']);
  expect(await find({ search: 'user_2nxq 7' })).toEqual([]);
});

it.each(['mile', 'zola person', '%', "'", '\\', "a':* | 'p", '!zola', '@'])(
  'finds nobody by %j',
  async (search) => {
    expect(await find({ search })).toEqual([]);
  },
);

it.each(['a b c d e f g h i', 'x'.repeat(321)])('refuses too long a search', async (search) => {
  expect((await root.send(USERS, { search })).error.fields).toMatchObject([{ field: 'search' }]);
});

it('pages through matches that are far apart, newest first, each once', async () => {
  const found = [];
  for (let after = null, more = true; more; ) {
    const { nodes, pageInfo } = await root.get(USERS, { search: 'person12', first: 200, after });
    found.push(...nodes.map(({ email }) => Number(/\d+/.exec(email))));
    [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
  }

  const all = Array.from({ length: CROWD }, (_, index) => CROWD - index);
  expect(found).toEqual(all.filter((number) => String(number).startsWith('12')));
});

it('filters by status and by superadmin, and hides the deleted unless asked', async () => {
  const [disabled, deleted] = (await root.get(USERS, { first: 2 })).nodes;
  await root.get(DISABLE, about(disabled));
  await root.get(DELETE_USER, about(deleted));

  expect(await find({ superadmin: true })).toEqual([root.email]);
  expect(await find({ status: 'DISABLED', search: 'crowd' })).toEqual([disabled.email]);
  expect(await find({ search: deleted.id })).toEqual([]);
  expect(await find({ status: 'DELETED' })).toEqual([`${deleted.id}@deleted.invalid`]);
});

describe('reads a bounded part of the table', () => {
  it.each([
    {},
    { search: 'zola' },
    { search: 'z' },
    { search: 'nobody' },
    { search: 'crowd' },
    { search: 'person 777' },
    { search: 'auth0|5F7c' },
    { search: 'crowd', status: 'DISABLED' },
    { search: 'crowd', superadmin: true },
    { status: 'DISABLED' },
    { superadmin: true },
  ])('for %j', async (request) => {
    const read = await rowsRead(await asOperator(postern), 'users', (tx) =>
      searchUsers(tx, request),
    );

    expect(read).toBeLessThan(CROWD / 8);
  });
});
