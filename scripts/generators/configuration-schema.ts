import { getNamedType, isObjectType } from 'graphql';
import { buildSchema } from '../../src/api/graphql/schema/build-schema.ts';
import { storedPolicy } from '../../src/core/applications/policy.ts';
import { isGroup } from '../../src/core/applications/policy-input.ts';
import { asShape, type Shape, withoutNull } from '../../src/features/configuration/file/shape.ts';
import { fileShape } from '../../src/features/configuration/file-shape.ts';

const REFERENCE: Shape = { $ref: '#/definitions/reference' };

function mapProperties(
  { properties }: Shape,
  change: (inner: Shape, name: string) => Shape,
): Shape {
  const entries = Object.entries(properties ?? {}).map(([name, inner]) => [
    name,
    change(asShape(inner), name),
  ]);
  return properties ? { properties: Object.fromEntries(entries) } : {};
}

/** The keys of a policy are described in the GraphQL schema, and have their defaults in the code. */
function describePolicy(given: Shape, type: unknown, defaults: unknown): Shape {
  if (!isObjectType(type) || !isGroup(defaults)) return { ...given, default: defaults };

  const { shape, isNullable } = withoutNull(given);
  const described = {
    ...shape,
    ...mapProperties(shape, (inner, name) => {
      const field = type.getFields()[name];
      if (!field?.description) throw new Error(`${type.name} must describe the policy's ${name}.`);
      return {
        description: field.description,
        ...describePolicy(inner, getNamedType(field.type), defaults[name]),
      };
    }),
  };
  return isNullable ? { anyOf: [described, { type: 'null' }] } : described;
}

/** An editor sees the file before its references are filled in, so any value may be one. */
function forEditors(given: Shape): Shape {
  const { description, default: fallback, ...shape } = given;
  const { anyOf, type, items, additionalProperties } = shape;
  const notes = { description, default: fallback };

  if (anyOf) return { ...notes, anyOf: anyOf.map(forEditors) };
  if (!type || type === 'null' || shape.writeOnly) return given;
  if (type !== 'object') {
    const value = { ...shape, ...(items && { items: forEditors(asShape(items)) }) };
    const isAnyText = type === 'string' && Object.keys(shape).length === 1;
    return isAnyText ? given : { ...notes, anyOf: [value, REFERENCE] };
  }

  return {
    ...given,
    ...mapProperties(shape, forEditors),
    ...(isGroup(additionalProperties) && {
      additionalProperties: forEditors(additionalProperties),
    }),
  };
}

function thingIn(owner: Shape, section: string): Shape {
  return asShape(asShape(owner.properties?.[section]).additionalProperties);
}

export function generate(): Record<string, string> {
  const file = fileShape();
  const { properties = {} } = thingIn(thingIn(file, 'directories'), 'applications');
  const type = buildSchema().getType('ApplicationPolicy');
  properties.policy = describePolicy(asShape(properties.policy), type, storedPolicy.parse({}));

  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Postern configuration',
    description: 'The file that "postern apply" reads.',
    ...forEditors(file),
    definitions: {
      reference: {
        description: 'Refers to a variable of the environment.',
        type: 'string',
        pattern: '\\$\\{[A-Za-z_]',
      },
    },
  };
  return { 'schema/generated/configuration.schema.json': `${JSON.stringify(schema, null, 2)}\n` };
}
