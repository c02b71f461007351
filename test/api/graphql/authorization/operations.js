import { createRequire } from 'node:module';
import { buildSchema, rules } from '../../../../src/api/graphql/schema/build-schema.ts';

// Vitest would import another copy of graphql than the one that Node gave the server.
const { getNamedType, isLeafType, isObjectType } = createRequire(import.meta.url)('graphql');

const schema = buildSchema();
const roots = { query: schema.getQueryType(), mutation: schema.getMutationType() };

/** Each root field by its name, each entity by its type, and each other guarded field as `Type.field`. */
export const rowNames = [
  ...Object.values(roots).flatMap((type) => Object.keys(type.getFields())),
  ...(schema.getType('_Entity')?.getTypes() ?? []).map(({ name }) => name),
  ...Object.entries(rules)
    .filter(([type]) => type !== 'Query' && type !== 'Mutation')
    .flatMap(([type, fields]) => Object.keys(fields).map((field) => `${type}.${field}`))
    .filter((name) => !name.endsWith('.__resolveReference')),
];

export const isMutation = (name) => name in roots.mutation.getFields();

/** The scope that the rule of a row's field says an admin key needs, if it names just one. */
export function scopeOf(name) {
  const [typeName, fieldName = '__resolveReference'] = name.split('.');
  const rule = rules.Query[name] ?? rules.Mutation[name] ?? rules[typeName][fieldName];
  return /admin key (?:of its directory )?with `([\w.]+)`(?! or `)/.exec(rule.who)?.[1];
}

/** The field that a row is named for. An entity has none. */
export function fieldOf(name) {
  const [typeName, fieldName] = name.split('.');
  if (fieldName) return schema.getType(typeName).getFields()[fieldName];

  return roots[isMutation(name) ? 'mutation' : 'query'].getFields()[name];
}

/** Everything two levels down that has no rule of its own, so that a leak has room to show. */
function selectionOf(declared, depth = 2) {
  const type = getNamedType(declared);
  if (isLeafType(type)) return '';

  const fields = (isObjectType(type) ? Object.values(type.getFields()) : [])
    .filter(({ name }) => name !== 'edges' && !rules[type.name]?.[name])
    .filter((field) => depth > 1 || isLeafType(getNamedType(field.type)))
    .map((field) => `${field.name} ${selectionOf(field.type, depth - 1)}`);
  return `{ __typename ${fields.join(' ')} }`;
}

const inParentheses = (items) => (items.length > 0 ? `(${items.join(', ')})` : '');

/** The document that calls a row's field with `args`, and the path to its value in the answer. */
export function operationOf(name, args, parent) {
  const kind = isMutation(name) ? 'mutation' : 'query';
  const field = fieldOf(name);

  if (!field) {
    const selection = `... on ${name} ${selectionOf(schema.getType(name), 1)}`;
    const reference = `{ __typename: "${name}", id: "${args.id}" }`;
    return {
      document: `{ _entities(representations: [${reference}]) { ${selection} } }`,
      path: ['_entities', 0],
    };
  }

  const given = field.args.filter((arg) => arg.name in args);
  const variables = inParentheses(given.map((arg) => `$${arg.name}: ${arg.type}`));
  const passed = inParentheses(given.map((arg) => `${arg.name}: $${arg.name}`));
  const call = `${field.name}${passed} ${selectionOf(field.type)}`;

  const parents = [parent ?? []].flat();
  const nested = parents.reduceRight((inner, outer) => `parent: ${outer} { ${inner} }`, call);
  return {
    document: `${kind} ${variables} { ${nested} }`,
    path: [...parents.map(() => 'parent'), field.name],
  };
}
