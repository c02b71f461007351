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
import type { RulesByName } from '../../src/api/graphql/rules/rule.ts';
import type { Audience } from './audiences.ts';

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
  isPaged: boolean;
}

export interface Plan {
  operations: Operation[];
  fragments: Map<string, string>;
}

/** These types only carry what was asked for. */
const CARRIER = /(Payload|Connection)$/;

/** Such as `userByEmail`. Its nested fields have their queries under `user` already. */
const SECOND_LOOK_UP = /By[A-Z]/;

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
export function planOperations(
  schema: GraphQLSchema,
  rules: RulesByName,
  audience: Audience,
): Plan {
  const fragments = new Map<string, string>();
  const fieldsOf = (type?: GraphQLNamedType | null) =>
    isObjectType(type) ? Object.values(type.getFields()) : [];
  const offered = (type?: GraphQLNamedType | null) =>
    fieldsOf(type).filter(({ name }) => audience.calls(name, rules[type?.name ?? '']?.[name]));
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

  /** The audience's `alsoReads` on the subject of an answer, and not on what that leads to. */
  function guardedIn(type: GraphQLNamedType): string[] {
    const hasNothingElse = fieldsOf(type).every((field) => standsAlone(type, field));

    return fieldsOf(type).flatMap((field) => {
      if (standsAlone(type, field)) {
        const isRead = hasNothingElse || audience.alsoReads.includes(field.name);
        return isRead ? [field.name + selectionOf(field)] : [];
      }
      const isCarried = CARRIER.test(type.name) && field.name !== 'edges';
      const inner = isCarried ? guardedIn(getNamedType(field.type)) : [];
      return inner.length > 0 ? [`${field.name} { ${inner.join(' ')} }`] : [];
    });
  }

  function resultOf(field: Field): string {
    const type = getNamedType(field.type);
    return isLeafType(type) ? '' : ` { ${[spread(type, []), ...guardedIn(type)].join(' ')} }`;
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
    const inner = nested ? ` { ${call(nested)}${resultOf(nested)} }` : resultOf(root);
    const text = `${kind} ${capitalized(name)}${variables} { ${call(root)}${inner} }`;

    return {
      name,
      typeName: capitalized(name) + capitalized(kind),
      description: (nested ?? root).description ?? '',
      text,
      uses: fragmentsIn(text),
      path: nested ? [root.name, nested.name] : [root.name],
      takes: whatItTakes(parameters),
      isPaged: fieldsOf(getNamedType((nested ?? root).type)).some((one) => one.name === 'pageInfo'),
    };
  }

  function nestedQueries(root: Field): Operation[] {
    const type = getNamedType(root.type);
    const taken = new Set(root.args.map(({ name }) => name));

    return offered(String(root.type).includes('[') ? null : type)
      .filter((field) => standsAlone(type, field) && !audience.alsoReads.includes(field.name))
      .filter((field) => !field.args.some(({ name }) => taken.has(name)))
      .map((field) => plan('query', root, field));
  }

  const queries = offered(schema.getQueryType());
  const roots = [
    ...queries.map((field) => plan('query', field)),
    ...offered(schema.getMutationType()).map((field) => plan('mutation', field)),
  ];
  const nested = queries
    .filter(({ name }) => !SECOND_LOOK_UP.test(name))
    .flatMap(nestedQueries)
    .filter(({ name }) => !roots.some((root) => root.name === name));

  return { operations: [...roots, ...nested], fragments };
}
