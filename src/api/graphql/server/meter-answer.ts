import type { GraphQLRequestListener, GraphQLResponse } from '@apollo/server';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { networkOf } from '../../../platform/formats/ip-address.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import type { Context } from '../context.ts';

const ALREADY_RAN = 'Mutations of this request may have taken effect.';

/**
 * A user's sessions and API keys on one network are one caller, so a thief elsewhere cannot hold up
 * the owner. Mutations wait apart, so a flood of queries cannot cost a sign-in its answer.
 */
function callerOf({ actor, remote, meter }: Context): string {
  const { principalId, credential } = traitsOf(actor);
  return [
    principalId ?? credential?.id,
    networkOf(remote.ip ?? 'unknown'),
    meter.isMutation,
  ].join();
}

/** Replaces an answer that was given up, and so is incomplete, with the one error that says why. */
async function finishAnswer(context: Context, response: Partial<GraphQLResponse>): Promise<void> {
  const { meter, request, reply, mutated } = context;

  // A single large value is written out only now, which must also happen in a turn.
  if (meter.pace.mustWait() && !meter.refusal) await meter.pace.later(() => {});
  if (!meter.refusal) return;

  noteError(request.log, reply, meter.refusal);
  const { message, code, details } = meter.refusal;
  const error = {
    message: mutated ? `${message} ${ALREADY_RAN}` : message,
    extensions: { code, ...details },
  };
  response.body = { kind: 'single', singleResult: { data: null, errors: [error] } };
}

export const meterAnswerHooks: GraphQLRequestListener<Context> = {
  async executionDidStart({ operation, response, contextValue: context }) {
    context.meter.isMutation = operation?.operation === 'mutation';
    context.meter.caller = callerOf(context);
    // Only the operator has service keys, and the revocation feed must not wait behind strangers.
    if (traitsOf(context.actor).credential?.type === 'service-key') context.meter.pace.exempt();

    return { executionDidEnd: () => finishAnswer(context, response) };
  },
};
