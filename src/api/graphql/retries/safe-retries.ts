import {
  type ApolloServerPlugin,
  type GraphQLRequestListener,
  type GraphQLResponse,
  HeaderMap,
} from '@apollo/server';
import { type FormattedExecutionResult, Kind, type OperationDefinitionNode, print } from 'graphql';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { limitByIp } from '../../../core/call/call.ts';
import { takeKey } from '../../../features/retries/take-key.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { newTrail } from '../../http/trail.ts';
import type { Context } from '../context.ts';
import { isLarge } from '../meter/json-body.ts';
import { takeTurnToRead } from '../meter/take-turn-to-read.ts';
import { toResultError, translateErrors } from '../result-errors.ts';
import { finishRun, type Run } from './finish-run.ts';
import { checkKey, identifyRequest } from './identify-request.ts';
import { replayAnswer } from './replay-answer.ts';

function isAlone({ selectionSet }: OperationDefinitionNode, ...fields: string[]): boolean {
  const names = selectionSet.selections
    .map((node) => (node.kind === Kind.FIELD ? node.name.value : ''))
    .filter((name) => name !== '__typename');
  return names.length === 1 && fields.some((field) => field === names[0]);
}

function startRun(context: Context, id: string, request: string): Run {
  const trail = newTrail();
  const beforeCommit = (): void => {
    trail.committed = true;
  };

  context.trail = trail;
  context.db = { ...context.db, beforeCommit };
  return { id, trail, request };
}

function respondWith(singleResult: FormattedExecutionResult): GraphQLResponse {
  return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
}

function listenerFor(key: string): GraphQLRequestListener<Context> {
  let run: Run | undefined;

  return {
    async responseForOperation({ document, operation, request, contextValue: context }) {
      if (operation?.operation !== 'mutation') return null;

      try {
        checkKey(key);
        // The session's row records the Idempotency-Key of its last refresh, so nothing is stored.
        if (isAlone(operation, 'refreshSession')) return null;

        if (!traitsOf(context.actor).credential) {
          // Signing out is safe to repeat, and must not depend on a budget that others can spend.
          if (
            isAlone(
              operation,
              'signOut',
              'signOutOfBrowser',
              'revokeRefreshToken',
              'discardSession',
            )
          )
            return null;
          await limitByIp(context, 'anonymousKey');
        }

        if (isLarge(context.request)) await takeTurnToRead(context);
        const text = print(document);
        const variables = request.variables ?? {};
        const keyed = identifyRequest(context, key, [text, operation.name?.value, variables]);

        const answer = await takeKey(context, keyed);
        if (answer) return respondWith(await replayAnswer(context, answer));

        run = startRun(context, keyed.id, text + JSON.stringify(variables));
        return null;
      } catch (thrown) {
        const error = toPublicError(thrown);
        noteError(context.request.log, context.reply, error);

        return respondWith({ errors: [toResultError(error)] });
      }
    },

    async willSendResponse({ response: { body }, errors = [], contextValue: context }) {
      if (!run || body.kind !== 'single') return;

      // Plugins run side by side, and what is stored must be what is sent.
      await translateErrors(context, body.singleResult);
      await finishRun(context, run, body.singleResult, errors);
    },
  };
}

/** Runs a mutation once for each Idempotency-Key, and replays the first response to every retry. */
export const safeRetriesPlugin: ApolloServerPlugin<Context> = {
  async requestDidStart({ contextValue: { remote } }) {
    return remote.idempotencyKey === null ? undefined : listenerFor(remote.idempotencyKey);
  },
};
