import {
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import type { RulesByName } from '../src/api/graphql/rules/rule.ts';

type Field = GraphQLField<unknown, unknown>;

export interface Operation {
  /** The name of the client's method. */
  name: string;
  /** What graphql-codegen calls the result. */
  typeName: string;
  description: string;
  text: string;
  /** The fragments that `text` needs. */
  uses: string[];
  /** Where the result lies in `data`. */
  path: string[];
  takes: 'nothing' | 'input' | 'optionalInput' | 'variables' | 'optionalVariables';
}

/** Fields that a service calls with its key, and no frontend does. */
const FOR_SERVICES = new Set(['revocations', 'renewAccess']);

const capitalized = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

function whatItTakes(parameters: Field['args']): Operation['takes'] {
  const required = parameters.some(isRequiredArgument);

  if (parameters.length === 0) return 'nothing';
  if (parameters.length === 1 && parameters[0]?.name === 'input') {
    return required ? 'input' : 'optionalInput';
  }
  return required ? 'variables' : 'optionalVariables';
}

/**
 * One operation for each root field, which selects all that its caller may always read. A nested
 * field with arguments or a rule of its own gets a query to itself, such as `organizationMembers`.
 */
export function planOperations(schema: GraphQLSchema, rules: RulesByName) {
  const fragments = new Map<string, string>();
  const fieldsOf = (type?: GraphQLNamedType | null) =>
    isObjectType(type) ? Object.values(type.getFields()) : [];
  const standsAlone = (type: GraphQLNamedType, field: Field) =>
    field.args.length > 0 || rules[type.name]?.[field.name] !== undefined;

  function spread(type: GraphQLNamedType, above: GraphQLNamedType[]): string {
    if (isAbstractType(type)) {
      const members = schema.getPossibleTypes(type).map((member) => spread(member, above));
      return `__typename ${members.join(' ')}`;
    }

    if (!fragments.has(type.name)) {
      const within = [...above, type];
      const selections = fieldsOf(type)
        .filter((field) => field.name !== 'edges' && !standsAlone(type, field))
        .filter((field) => !within.includes(getNamedType(field.type)))
        .map((field) => field.name + selectionOf(field, within));

      const body = ['__typename', ...selections].join(' ');
      fragments.set(type.name, `fragment ${type.name} on ${type.name} { ${body} }`);
    }
    return `...${type.name}`;
  }

  function selectionOf(field: Field, above: GraphQLNamedType[] = []): string {
    const type = getNamedType(field.type);
    return isLeafType(type) ? '' : ` { ${spread(type, above)} }`;
  }

  function fragmentsIn(text: string): string[] {
    const names = [...text.matchAll(/\.\.\.(\w+)/g)].map(([, name = '']) => name);
    return [...new Set(names.flatMap((name) => [name, ...fragmentsIn(fragments.get(name) ?? '')]))];
  }

  function plan(kind: 'query' | 'mutation', root: Field, nested?: Field): Operation {
    const list = (items: string[]) => (items.length > 0 ? `(${items.join(', ')})` : '');
    const call = ({ name, args }: Field) => name + list(args.map((a) => `${a.name}: $${a.name}`));

    const name = root.name + capitalized(nested?.name ?? '');
    const parameters = [...root.args, ...(nested?.args ?? [])];
    const variables = list(parameters.map((parameter) => `$${parameter.name}: ${parameter.type}`));
    const inner = nested ? ` { ${call(nested)}${selectionOf(nested)} }` : selectionOf(root);
    const text = `${kind} ${capitalized(name)}${variables} { ${call(root)}${inner} }`;

    return {
      name,
      typeName: capitalized(name) + capitalized(kind),
      description: (nested ?? root).description ?? '',
      text,
      uses: fragmentsIn(text),
      path: nested ? [root.name, nested.name] : [root.name],
      takes: whatItTakes(parameters),
    };
  }

  function nestedQueries(root: Field): Operation[] {
    const type = getNamedType(root.type);
    const taken = new Set(root.args.map(({ name }) => name));

    return fieldsOf(String(root.type).includes('[') ? null : type)
      .filter((field) => standsAlone(type, field))
      .filter((field) => !field.args.some(({ name }) => taken.has(name)))
      .map((field) => plan('query', root, field));
  }

  const forFrontends = ({ name }: Field) => !FOR_SERVICES.has(name);
  const queries = fieldsOf(schema.getQueryType()).filter(forFrontends);
  const mutations = fieldsOf(schema.getMutationType()).filter(forFrontends);
  const roots = [
    ...queries.map((field) => plan('query', field)),
    ...mutations.map((field) => plan('mutation', field)),
  ];
  const nested = queries
    .flatMap(nestedQueries)
    .filter(({ name }) => !roots.some((root) => root.name === name));

  return { operations: [...roots, ...nested], fragments };
}
