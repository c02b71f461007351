import type { ApolloServerPlugin } from '@apollo/server';
import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  Kind,
  type OperationDefinitionNode,
  valueFromASTUntyped,
} from 'graphql';
import { identifyCaller } from '../../http/credentials.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { notesOf } from '../../http/request-notes.ts';
import type { Context } from '../context.ts';
import type { RulesByName } from '../rules/rule.ts';

function rootFields(document: DocumentNode, operation: OperationDefinitionNode): FieldNode[] {
  const fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const fields: FieldNode[] = [];
  const sets = new Set([operation.selectionSet]);

  for (const { selections } of sets) {
    for (const node of selections) {
      if (node.kind === Kind.FIELD) fields.push(node);
      else if (node.kind === Kind.INLINE_FRAGMENT) sets.add(node.selectionSet);
      else {
        const fragment = fragments.find(({ name }) => name.value === node.name.value);
        if (fragment) sets.add(fragment.selectionSet);
      }
    }
  }
  return fields;
}

function argumentsOf(
  field: FieldNode,
  variables?: Record<string, unknown>,
): Record<string, unknown> {
  const given = field.arguments ?? [];
  return Object.fromEntries(
    given.map(({ name, value }) => [name.value, valueFromASTUntyped(value, variables)]),
  );
}

function refuse(cause: unknown): GraphQLError {
  const originalError = toPublicError(cause);
  const extensions = { http: { status: 200 } };
  return new GraphQLError(originalError.message, { originalError, extensions });
}

/**
 * Authenticates the caller before any resolver runs, so that TOKEN_EXPIRED means that nothing ran
 * and the request can be resent. An operation with only public fields is not authenticated.
 */
export function identifyCallerPlugin(rules: RulesByName): ApolloServerPlugin<Context> {
  function arePublic(
    fields: FieldNode[],
    { operation }: OperationDefinitionNode,
    variables?: Record<string, unknown>,
  ): boolean {
    const rootRules = operation === 'mutation' ? rules.Mutation : rules.Query;

    return fields.every((field) => {
      const name = field.name.value;
      const rule = rootRules?.[name];
      return (
        name.startsWith('__') ||
        rule?.isPublic ||
        rule?.isPublicWith?.(argumentsOf(field, variables))
      );
    });
  }

  return {
    requestDidStart: async () => ({
      async didResolveOperation({ document, operation, request, contextValue: context }) {
        if (!operation) return;

        const fields = rootFields(document, operation);
        notesOf(context.request).field = fields.find(
          ({ name }) => name.value !== '__typename',
        )?.name.value;
        if (arePublic(fields, operation, request.variables)) return;

        try {
          await identifyCaller(context, operation.operation === 'mutation');
        } catch (error) {
          throw refuse(error);
        }
        if (context.credentialError?.code === 'TOKEN_EXPIRED')
          throw refuse(context.credentialError);
      },
    }),
  };
}
