import type { ApolloServerPlugin, GraphQLRequestListener } from '@apollo/server';
import { noteError } from '../../http/error-handler.ts';
import type { Context } from '../context.ts';

const ALREADY_RAN = 'Mutations of this request may have taken effect.';

const listener: GraphQLRequestListener<Context> = {
  executionDidStart: async ({ response, contextValue: context }) => ({
    async executionDidEnd() {
      const { meter, request, reply } = context;

      // A single large value is written out only now, which must also happen in a turn.
      if (meter.pace.mustWait() && !meter.refusal) await meter.pace.later(() => {});
      if (!meter.refusal) return;

      noteError(request.log, reply, meter.refusal);
      const { message, code, details } = meter.refusal;
      const error = {
        message: context.mutated ? `${message} ${ALREADY_RAN}` : message,
        extensions: { code, ...details },
      };
      response.body = { kind: 'single', singleResult: { data: null, errors: [error] } };
    },
  }),
};

/** Replaces an answer that was given up, and so is incomplete, with the one error that says why. */
export const finishAnswerPlugin: ApolloServerPlugin<Context> = {
  requestDidStart: async () => listener,
};
