import type { GraphQLRequestListener } from '@apollo/server';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { ErrorCode } from '../../../platform/errors/codes.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import { noteError } from '../../http/errors/error-handler.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { header } from '../../http/read-call.ts';
import type { Context } from '../context.ts';
import { errorLimits } from '../limits/limits.ts';
import { STOPPED } from '../meter/meter-fields.ts';
import { toResultError, translateErrors } from '../result-errors.ts';
import { locationsOf, setLocationsAside } from './locations.ts';

/** Maps Apollo's error codes for a request that never ran to Postern's codes. */
const requestErrorCodes = new Map<unknown, ErrorCode>([
  ['GRAPHQL_PARSE_FAILED', 'GRAPHQL_PARSE_FAILED'],
  ['GRAPHQL_VALIDATION_FAILED', 'GRAPHQL_VALIDATION_FAILED'],
  ['BAD_USER_INPUT', 'BAD_USER_INPUT'],
  ['BAD_REQUEST', 'BAD_USER_INPUT'],
  ['OPERATION_RESOLUTION_FAILURE', 'BAD_USER_INPUT'],
  ['PERSISTED_QUERY_NOT_SUPPORTED', 'BAD_USER_INPUT'],
]);

/** GraphQL gives these no code: an argument that is null, and too many invalid variables. */
const ABOUT_VARIABLES = /^(Argument "\w+" |Too many errors processing variables)/;

/** A message may quote the request, which can be large. */
function shorten(message: string): string {
  const { max } = errorLimits.messageLength;
  return message.length > max ? `${message.slice(0, max - 1).toWellFormed()}…` : message;
}

function classify(error: unknown): PosternError {
  if (!(error instanceof GraphQLError)) return toPublicError(error);

  const code = requestErrorCodes.get(error.extensions.code);
  if (code === 'BAD_USER_INPUT') {
    const field = /^Variable "\$(\w+)"/.exec(error.message)?.[1] ?? 'request';
    // Remove the invalid value that GraphQL quotes in its message, since it may contain a password.
    const message = shorten(
      error.message.replace(
        / got invalid value .*?( at "[\w.[\]]+")?; (?=[A-Z])/s,
        ' is invalid$1: ',
      ),
    );
    return new PosternError(code, message, { fields: [{ field, message }] });
  }
  if (code) return new PosternError(code, shorten(error.message));

  if (ABOUT_VARIABLES.test(error.message)) {
    const message = shorten(error.message);
    return new PosternError('BAD_USER_INPUT', message, {
      fields: [{ field: 'variables', message }],
    });
  }
  return toPublicError(error.originalError ?? error);
}

export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
): GraphQLFormattedError {
  const { message, extensions } = toResultError(classify(error));
  const locations = error instanceof GraphQLError ? locationsOf(error.nodes) : undefined;

  return {
    message,
    locations: locations ?? formatted.locations,
    path: formatted.path,
    extensions,
  };
}

export const errorsHooks: GraphQLRequestListener<Context> = {
  validationDidStart: async ({ document }) => setLocationsAside(document),

  async didEncounterErrors({ errors, contextValue: { request, reply } }) {
    // One outage can fail thousands of fields, and is logged once for each code.
    const noted = new Set<ErrorCode>();

    for (const error of errors.filter((one) => one !== STOPPED).map(classify)) {
      if (!noted.has(error.code)) noteError(request.log, reply, error);
      noted.add(error.code);
    }
  },

  async willSendResponse({ source, response, contextValue: context }) {
    if (response.body.kind !== 'single' || !response.body.singleResult.errors) return;

    const { request } = context;
    for (const { extensions } of response.body.singleResult.errors) {
      if (extensions) extensions.requestId = request.id;
    }

    // The GraphQL over HTTP specification asks for a 400 only if the request accepts its newer
    // media type. Other requests get a 200.
    const takesStatus = header(request, 'accept')?.includes('application/graphql-response+json');
    if (response.http.status === 400 && source && !takesStatus) response.http.status = 200;

    await translateErrors(context, response.body.singleResult);
  },
};
