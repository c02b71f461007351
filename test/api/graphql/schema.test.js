import { isIntrospectionType, isSpecifiedScalarType } from 'graphql';
import { expect, it } from 'vitest';
import { buildSchema, readTypeDefs } from '../../../src/api/graphql/schema/build-schema.ts';

it.each([
  ['Query.unguarded', 'extend type Query { unguarded: String }'],
  ['Mutation.unguarded', 'extend type Mutation { unguarded: String }'],
  ['Secret.__resolveReference', 'type Secret @key(fields: "id") { id: ID! }'],
])('refuses to start while %s has no rule', (name, addition) => {
  expect(() => buildSchema(readTypeDefs() + addition)).toThrow(`have no rule: ${name}`);
});

it('describes every type, field, argument and value', () => {
  const isOurs = ({ name }) => !/^_|__/.test(name);
  const types = Object.values(buildSchema().getTypeMap()).filter(
    (type) => isOurs(type) && !isIntrospectionType(type) && !isSpecifiedScalarType(type),
  );

  const undescribed = types.flatMap((type) => {
    const members = (type.getValues?.() ?? Object.values(type.getFields?.() ?? {})).filter(isOurs);
    const root = ['Query', 'Mutation'].includes(type.name);
    // A mutation's `input` is described by its type.
    const args = members
      .flatMap((member) => member.args ?? [])
      .filter(({ name }) => name !== 'input');

    return [...(root ? [] : [type]), ...members, ...args]
      .filter(({ description }) => !description)
      .map(({ name }) => `${type.name}.${name}`);
  });

  expect(undescribed).toEqual([]);
});
