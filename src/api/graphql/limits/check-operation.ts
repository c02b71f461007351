import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  getVariableValues,
  isNonNullType,
  type OperationDefinitionNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';

type Variables = Record<string, unknown>;

interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables: Variables;
}

function refuse(code: string, { message, nodes }: Pick<GraphQLError, 'message' | 'nodes'>): never {
  throw new GraphQLError(message, { nodes, extensions: { code, http: { status: 400 } } });
}

/**
 * A variable with a default may be used where null is not allowed, and still be given as null.
 * GraphQL notices only at the field, once for every item of each list above it.
 */
function checkNulls({ schema, document, operation, variables }: Operation): void {
  const nulls = (operation.variableDefinitions ?? [])
    .filter(({ defaultValue, variable }) => defaultValue && variables[variable.name.value] === null)
    .map(({ variable }) => variable.name.value);
  if (nulls.length === 0) return;

  const types = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(types, {
    OperationDefinition: (node) => (node === operation ? undefined : false),
    VariableDefinition: () => false,
    Variable(node) {
      if (!nulls.includes(node.name.value) || !isNonNullType(types.getInputType())) return;

      const message = `Variable "$${node.name.value}" must not be null where it is used.`;
      refuse('BAD_USER_INPUT', { message, nodes: [node] });
    },
  });
  visit(document, visitor);
}

/** Reports only the first fault, because GraphQL writes out the whole value for each one. */
export function checkLargeVariables({ schema, operation, variables }: Operation): void {
  const definitions = operation.variableDefinitions ?? [];
  const [first] = getVariableValues(schema, definitions, variables, { maxErrors: 1 }).errors ?? [];
  if (first) refuse('BAD_USER_INPUT', first);
}

/** Refuses what GraphQL's validation lets through and its execution then handles badly. */
export function checkOperation(given: Operation): void {
  if (given.operation.operation === 'subscription') {
    const message = 'Postern has no subscriptions. Send a query or a mutation.';
    refuse('GRAPHQL_VALIDATION_FAILED', { message, nodes: [given.operation] });
  }
  checkNulls(given);
}
