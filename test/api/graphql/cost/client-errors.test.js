import { expect, it } from 'vitest';
import { newPerson, PASSWORD, SIGN_IN } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { times } from './measures.js';

const postern = usePostern();
const unknownKeys = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, n]));
const ROLES =
  'mutation ($input: SetMemberRolesInput!) { setMemberRoles(input: $input) { __typename } }';

it.each([
  ['51 invalid values', ROLES, { input: { roleSlugs: Array(51).fill({}) } }],
  ['15,000 unknown fields', SIGN_IN, { input: { password: PASSWORD, ...unknownKeys(15_000) } }],
  [
    '51 missing variables',
    `query (${times(51, (n) => `$v${n}: Boolean!`)}) { ${times(51, (n) => `__typename @skip(if: $v${n})`)} }`,
    {},
  ],
  [
    'null for a directive',
    'query ($on: Boolean = true) { me @skip(if: $on) { id } }',
    { on: null },
  ],
  ['null for an argument', 'query ($id: ID = "1") { user(id: $id) { id } }', { id: null }],
  ['a long value of the wrong type', SIGN_IN, { input: { email: ['x'.repeat(200_000)] } }],
])('blames the client for %s, in a few short errors', async (_, query, variables) => {
  const { data, errors, status } = await postern.api.send(query, variables);

  expect([status, data]).toEqual([200, undefined]);
  expect(new Set(errors.map(({ extensions }) => extensions.code))).toEqual(
    new Set(['BAD_USER_INPUT']),
  );
  expect(JSON.stringify(errors).length).toBeLessThan(15_000);
  expect(JSON.stringify(errors)).not.toContain(PASSWORD);
});

it('accepts null for a variable with a default where null is allowed', async () => {
  const person = await newPerson(postern);
  const query = 'query ($first: Int = 1) { sessions(first: $first) { nodes { current } } }';

  expect(await person.get(query, { first: null })).toEqual({ nodes: [{ current: true }] });
});

it.each([
  ['application/json', 200],
  ['application/graphql-response+json', 400],
])('refuses a subscription as invalid, to a client that accepts %s', async (accept, status) => {
  const answer = await postern.api.with({ accept }).send('\n subscription { me { id } }');

  expect(answer).toMatchObject({
    status,
    code: 'GRAPHQL_VALIDATION_FAILED',
    errors: [{ message: expect.stringContaining('no subscriptions'), locations: [{ line: 2 }] }],
  });
});

it.each(['{"query":', '{"__proto__":{}}'])(
  'refuses %s alike in a small and a large body',
  async (text) => {
    async function post(body) {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(`${postern.url}/graphql`, { method: 'POST', headers, body });
      return [response.status, (await response.json()).errors[0].message];
    }

    const small = await post(text);

    expect(small).toEqual([400, expect.stringContaining('not valid JSON')]);
    expect(await post(text.padEnd(20_000))).toEqual(small);
  },
);

it('limits the depth of variables in a URL too', async () => {
  const query = 'query($all:[_Any!]!){_entities(representations:$all){__typename}}';
  const variables = `{"all":${'['.repeat(7000)}${']'.repeat(7000)}}`;

  const response = await fetch(`${postern.url}/graphql?query=${query}&variables=${variables}`);

  expect((await response.json()).errors).toMatchObject([
    { message: 'variables: Must nest at most 16 deep.', extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

it('cuts the faults of a document short, and keeps their locations', async () => {
  const long = `user(id: ["${'x'.repeat(100_000)}"]) { id }`;
  const { errors } = await postern.api.send(`{ ${long}\n ${times(300, (n) => `unknown${n}`)} }`);

  expect(errors).toHaveLength(21);
  expect(errors[0].message).toHaveLength(1000);
  expect(errors[1].locations).toEqual([{ line: 2, column: 2 }]);
  expect(errors.every(({ extensions }) => extensions.code === 'GRAPHQL_VALIDATION_FAILED')).toBe(
    true,
  );
});

it.each([
  ['a list of requests', [{ query: '{ __typename }' }]],
  ['a query that is no text', { query: { kind: 'Document' } }],
  ['variables as text', { query: '{ __typename }', variables: '{}' }],
  ['variables as a list', { query: '{ __typename }', variables: [1] }],
  ['an unknown operation', { query: '{ __typename }', operationName: 'x'.repeat(200_000) }],
  ['no operation', { query: 'fragment one on Query { __typename }' }],
  ['two operations', { query: 'query a { __typename } query b { __typename }' }],
  ['a type definition', { query: 'type Extra { id: ID }' }],
  ['a cycle of fragments', { query: '{ ...a } fragment a on Query { ...a }' }],
  ['a deferred fragment', { query: '{ ... @defer { __typename } }' }],
  ['a persisted query', { extensions: { persistedQuery: { version: 1, sha256Hash: 'a' } } }],
  ['a directive on a subscription', { query: 'subscription ($a: Boolean!) { me @skip(if: $a) }' }],
  ['a variable of an output type', { query: 'query ($a: User) { user(id: $a) { id } }' }],
  ['a body of null', null],
])('does not blame itself for %s', async (_, body) => {
  const response = await fetch(`${postern.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const text = await response.text();

  expect(response.status).toBeLessThan(500);
  expect(JSON.parse(text).errors[0].extensions.code).toMatch(/^(BAD_USER_INPUT|GRAPHQL_)/);
  expect(text.length).toBeLessThan(5000);
});
