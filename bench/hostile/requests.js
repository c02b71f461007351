import { getIntrospectionQuery } from 'graphql';
import { graphql } from '../postern/work.js';
import { pictures } from './pictures.js';

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');
const longAliases = (field) => times(30, (n) => `${'a'.repeat(250)}${n}: ${field}`);

const anonymous = (query, variables) => () => graphql(query, variables);

function entities(selection, representationOf, before = '') {
  const query = `${before}query ($all: [_Any!]!) { _entities(representations: $all) { ${selection} } }`;
  return (caller) =>
    graphql(query, { all: Array(1000).fill(representationOf(caller)) }, caller.accessToken);
}

const oneself = (fields) =>
  entities(`... on User { ${fields} }`, ({ userId }) => ({ __typename: 'User', id: userId }));

/** Each request gets an Idempotency-Key of its own when it is sent. */
const keyedRoles = (fields) => (caller) => ({
  isKeyed: true,
  ...graphql(
    `mutation ($input: UpdateOrganizationInput!) {
      updateOrganization(input: $input) { organization { roles { ${fields} } } }
    }`,
    { input: { organizationId: caller.organizationId, name: 'Bench' } },
    caller.accessToken,
  ),
});

const exportUnder = (aliases) => (caller) =>
  graphql(
    `mutation { exportMyData { ${times(aliases, (n) => `a${n}: data`)} } }`,
    undefined,
    caller.accessToken,
  );

function upload(draw) {
  const query = `mutation ($input: UploadAvatarInput!) { uploadAvatar(input: $input) { user { id } } }`;

  return async ({ accessToken }) => {
    const form = new FormData();
    form.append('operations', JSON.stringify({ query, variables: { input: { image: null } } }));
    form.append('map', '{"0": ["variables.input.image"]}');
    form.append('0', new File([await draw()], 'picture'));

    const encoded = new Response(form);
    const headers = {
      ...Object.fromEntries(encoded.headers),
      authorization: `Bearer ${accessToken}`,
    };
    return { method: 'POST', path: '/graphql', headers, body: await encoded.bytes() };
  };
}

function once(make) {
  let made;
  return () => {
    made ??= make();
    return made;
  };
}

const TYPES = `fragment all on __Schema { types { ...type fields { name description
  type { ...type ofType { ...type } } args { name description type { ...type } } } } }
  fragment type on __Type { name kind description fields { name description } }`;
const SIGN_IN =
  'mutation ($input: SignInWithPasswordInput!) { signInWithPassword(input: $input) { __typename } }';
const unknownFields = Object.fromEntries(Array.from({ length: 15_000 }, (_, n) => [`k${n}`, n]));

/** For each kind of costly request, a function from a caller to the request. */
export const requests = {
  'An alias of 250,000 letters in introspection': anonymous(
    `{ __schema { types { fields { ${'a'.repeat(250_000)}: name } } } }`,
  ),
  '30 aliases of `__schema`': anonymous(
    `{ ${times(30, (n) => `a${n}: __schema { ...all }`)} } ${TYPES}`,
  ),
  '1,000 users with 8 kB of metadata under 30 aliases': oneself(
    times(30, (n) => `a${n}: metadata`),
  ),
  '100,000 blank lines, and 1,000 bad representations': entities(
    '__typename',
    () => ({ __typename: 'Nothing' }),
    '\n'.repeat(100_000),
  ),
  'An alias of 250,000 letters on `roles`, with an Idempotency-Key': keyedRoles(
    `${'a'.repeat(250_000)}: slug`,
  ),
  '`exportMyData` under 30 aliases': exportUnder(30),

  'Standard introspection': anonymous(getIntrospectionQuery()),
  '30 aliases of the longest allowed in introspection': anonymous(
    `{ __schema { types { fields { ${longAliases('name')} } } } }`,
  ),
  'The same on `roles`, with an Idempotency-Key': keyedRoles(longAliases('slug')),
  '30 aliases of `_service`': anonymous(`{ ${times(30, (n) => `a${n}: _service { sdl }`)} }`),
  '1,000 users with 8 kB of metadata': oneself('metadata'),
  '1,000 organizations, each with 30 pages of members': entities(
    `... on Organization { ${times(30, (n) => `a${n}: members(first: 200) { pageInfo { hasNextPage } }`)} }`,
    ({ organizationId }) => ({ __typename: 'Organization', id: organizationId }),
  ),
  '`exportMyData` with 10,000 events': exportUnder(1),
  'A document that is slow to validate': anonymous(
    `{ ${times(50, () => `me { ${times(6, () => 'id')} }`)} ${times(45, (n) => `organizatio${n}`)} }`,
  ),
  'A large variable, used 1,000 times': anonymous(
    `query ($one: _Any!) { _entities(representations: [${times(1000, () => '$one')}]) { __typename } }`,
    { one: { all: Array(80_000).fill({}) } },
  ),
  '15,000 unknown fields in a variable': anonymous(SIGN_IN, { input: unknownFields }),

  ...Object.fromEntries(
    Object.entries(pictures).map(([name, draw]) => [`Avatar: ${name}`, upload(once(draw))]),
  ),
};
