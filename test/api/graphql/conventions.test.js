import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { buildSchema } from '../../../src/api/graphql/schema/build-schema.ts';

// Vitest would import another copy of graphql than the one that Node gave the server.
const { getNamedType, isEnumType, isObjectType } = createRequire(import.meta.url)('graphql');

const schema = buildSchema();
const types = Object.values(schema.getTypeMap()).filter(({ name }) => !/^_|__/.test(name));
const fieldsOf = (type) =>
  Object.values(type.getFields?.() ?? {}).filter(({ name }) => !name.startsWith('_'));
const namesOf = (things) => things.map(({ name }) => name);
const signatures = (fields) => fields.map(({ name, type }) => `${name}: ${type}`);

const mutations = fieldsOf(schema.getMutationType());
const fields = types.filter(isObjectType).flatMap(fieldsOf);
const isPage = (type) => isObjectType(type) && 'pageInfo' in type.getFields();

it('spells types, fields and values each in one way', () => {
  const members = [...types.flatMap(fieldsOf), ...fields.flatMap(({ args }) => args)];
  const values = types.filter(isEnumType).flatMap((type) => type.getValues());
  const misspelt = (things, pattern) => namesOf(things).filter((name) => !pattern.test(name));

  expect(misspelt(types, /^[A-Z][A-Za-z\d]*$/)).toEqual([]);
  expect(misspelt(members, /^[a-z][A-Za-z\d]*$/)).toEqual([]);
  expect(misspelt(values, /^[A-Z][A-Z\d_]*$/)).toEqual([]);
});

it('gives a mutation no argument but one `input`', () => {
  const isInput = (signature) => /^input: \w+Input!?$/.test(signature);

  expect(namesOf(mutations.filter(({ args }) => !signatures(args).every(isInput)))).toEqual([]);
});

it('answers each mutation with a named type that can grow', () => {
  const nextSteps = ['SignInResult!', 'AuthorizationStep!'];
  const canGrow = ({ type }) => isObjectType(type.ofType) || nextSteps.includes(String(type));

  expect(namesOf(mutations.filter((mutation) => !canGrow(mutation)))).toEqual([]);
});

it('names the argument of a lookup `id`', () => {
  const lookups = fieldsOf(schema.getQueryType()).filter(
    ({ name, type }) => getNamedType(type).name.toLowerCase() === name.toLowerCase(),
  );
  const withOtherArguments = lookups.filter(({ args }) =>
    args.some(({ name, type }) => getNamedType(type).name === 'ID' && name !== 'id'),
  );

  expect(namesOf(lookups)).toContain('organization');
  expect(namesOf(withOtherArguments)).toEqual([]);
});

it('gives each time the type DateTime, and a name that says so', () => {
  const odd = fields.filter(
    ({ name, type }) => /(At|Until)$/.test(name) !== (getNamedType(type).name === 'DateTime'),
  );

  expect(namesOf(odd)).toEqual([]);
});

it.each(namesOf(types.filter(isPage)))('pages %s as Relay does', (name) => {
  const item = name.replace(/Connection$/, '');

  expect(signatures(fieldsOf(schema.getType(name)))).toEqual(
    expect.arrayContaining([`nodes: [${item}!]!`, `edges: [${item}Edge!]!`, 'pageInfo: PageInfo!']),
  );
  expect(signatures(fieldsOf(schema.getType(`${item}Edge`)))).toEqual([
    'cursor: String!',
    `node: ${item}!`,
  ]);
  for (const { args } of fields.filter(({ type }) => getNamedType(type).name === name)) {
    expect(signatures(args)).toEqual(expect.arrayContaining(['first: Int', 'after: String']));
  }
});
