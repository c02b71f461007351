import { randomUUID } from 'node:crypto';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { beforeAll, describe, expect, it } from 'vitest';
import { CREATE_ORGANIZATION, newOrganization } from '../../../kit/areas/organizations.js';
import { mutation } from '../../../kit/client.js';
import { ME, newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { countStatements, lowerLimit, times } from './measures.js';

const postern = usePostern();
const FULL_METADATA = { note: 'x'.repeat(8192 - '{"note":""}'.length) };

const entities = (selection) =>
  `query ($all: [_Any!]!) { _entities(representations: $all) { ${selection} } }`;
const copies = (count, __typename, id) => ({ all: Array(count).fill({ __typename, id }) });

function expectGivenUp({ status, data, errors, error }, limit) {
  expect([status, data, errors.length]).toEqual([200, null, 1]);
  expect(error).toMatchObject({
    code: 'BAD_USER_INPUT',
    reason: 'ANSWER_TOO_LARGE',
    message: expect.stringContaining(`limit on ${limit}`),
    requestId: expect.any(String),
  });
}

let person;
beforeAll(async () => {
  person = await newPerson(postern);
  await person.get(mutation('updateProfile', 'UpdateProfileInput', 'user { id }'), {
    input: { metadata: FULL_METADATA },
  });
});

describe('what real clients and gateways send', () => {
  it('gives the whole introspection, with every option, and room for the schema to triple', async () => {
    lowerLimit('work', 50_000);
    const query = getIntrospectionQuery({
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
      oneOf: true,
    });

    const { data, errors } = await postern.api.send(query);

    expect(errors).toBeUndefined();
    expect(buildClientSchema(data).getType('User').getFields()).toHaveProperty('email');
  });

  it('gives 1,000 users with the largest metadata, in order and in few statements', async () => {
    const variables = copies(1000, 'User', person.id);
    variables.all[777] = { __typename: 'User', id: randomUUID() };
    const statements = countStatements();

    const { data, errors } = await person.send(
      entities('... on User { id email displayName avatarUrl metadata }'),
      variables,
    );

    expect(errors.map(({ path }) => path)).toEqual([['_entities', 777]]);
    expect(data._entities.map((user) => user?.metadata.note.length)).toEqual(
      variables.all.map((_, index) => (index === 777 ? undefined : FULL_METADATA.note.length)),
    );
    expect(statements()).toBeLessThan(250);
  });

  it('gives 1,000 users with three guarded fields each', async () => {
    const selection = 'id mfa { factorKinds } identities { id } again: identities { id }';

    const users = await person.get(
      entities(`... on User { ${selection} }`),
      copies(1000, 'User', person.id),
    );

    expect(users.filter(({ again }) => again.length === 0)).toHaveLength(1000);
  });

  it('gives each of 1,000 bad representations its error and its true location', async () => {
    const { data, errors } = await postern.api.send(
      `${'\n'.repeat(100_000)}  ${entities('__typename')}`,
      copies(1000, 'Nothing', '1'),
    );

    expect(data._entities).toEqual(Array(1000).fill(null));
    expect(new Set(errors.map(({ path }) => path[1])).size).toBe(1000);
    expect(errors[999].locations).toEqual([{ line: 100_001, column: 28 }]);
  });
});

describe('an answer that is too large', () => {
  it('is given up under 30 aliases of `__schema`', async () => {
    const types =
      'types { fields { type { kind ofType { kind fields { name type { kind } } } } name args { name } isDeprecated } }';
    const query = `{ ${times(30, (n) => `a${n}: __schema { ...all }`)} } fragment all on __Schema { ${types} }`;

    expectGivenUp(await postern.api.send(query), 'work');
  });

  it.each(['name', '__typename'])('is given up under long aliases of %s', async (field) => {
    const aliases = times(30, (n) => `${'a'.repeat(250)}${n}: ${field}`);
    const query = (selection) => `{ __schema { types { fields { ${selection} } } } }`;
    lowerLimit('bytes', 1_000_000);

    expectGivenUp(await postern.api.send(query(aliases)), 'bytes');
    expect((await postern.api.send(query(field))).errors).toBeUndefined();
  });

  it('is given up under aliases of a large value', async () => {
    const query = entities(`... on User { ${times(10, (n) => `a${n}: metadata`)} }`);

    expectGivenUp(await person.send(query, copies(1000, 'User', person.id)), 'bytes');
  });

  it('is given up under aliases of `_entities`, whose errors count', async () => {
    const fields = times(30, (n) => `a${n}: _entities(representations: $all) { __typename }`);
    const query = `query ($all: [_Any!]!) { ${fields} }`;

    expectGivenUp(await postern.api.send(query, copies(1000, 'Nothing', '1')), 'work');
  });

  it('is given up when a large variable is used many times in one argument', async () => {
    const uses = `[${times(1000, () => '$one')}]`;
    const lookUp = `query ($one: _Any!) { _entities(representations: ${uses}) { __typename } }`;
    const update = `mutation ($one: JSON) { updateProfile(input: { metadata: { all: ${uses} } }) { __typename } }`;

    expectGivenUp(await postern.api.send(lookUp, { one: { all: Array(1000).fill({}) } }), 'work');
    expectGivenUp(await person.send(update, { one: 'x'.repeat(10_000) }), 'work');
  });

  it('stops reading the database', async () => {
    const { id, owner } = await newOrganization(postern);
    const pages = times(30, (n) => `a${n}: members(first: 200) { pageInfo { hasNextPage } }`);
    lowerLimit('work', 10_000);
    const statements = countStatements();

    const answer = await owner.send(
      entities(`... on Organization { ${pages} }`),
      copies(200, 'Organization', id),
    );

    expectGivenUp(answer, 'work');
    expect(statements()).toBeLessThan(250);
  });

  it('keeps the mutations that ran, runs no more, and says so', async () => {
    const founder = await newPerson(postern);
    const create = (alias, selection) =>
      `${alias}: createOrganization(input: { name: "${alias}" }) { organization { ${selection} } }`;
    lowerLimit('bytes', 300);

    const answer = await founder.send(
      `mutation { ${create(
        'first',
        times(10, (n) => `a${n}: id`),
      )} ${create('second', 'id')} }`,
    );

    expectGivenUp(answer, 'bytes');
    expect(answer.error.message).toContain('may have taken effect');
    expect(await founder.get('{ organizations { nodes { name } } }')).toEqual({
      nodes: [{ name: 'first' }],
    });
  });

  it('leaves no promise to reject unheard, wherever it is cut off', async () => {
    const owner = await newPerson(postern);
    for (const name of ['One', 'Two', 'Three']) {
      await owner.get(CREATE_ORGANIZATION, { input: { name } });
    }
    const query =
      '{ organizations { nodes { isHome name members { nodes { avatarUrl status } } } } }';

    // Vitest fails the run on any unhandled rejection, which would end a real server.
    for (let bytes = 40; bytes < 400; bytes += 9) {
      lowerLimit('bytes', bytes);
      expectGivenUp(await owner.send(query), 'bytes');
    }
    lowerLimit('bytes', 1000);
    expect((await owner.get(ME)).id).toBe(owner.id);
  });
});
