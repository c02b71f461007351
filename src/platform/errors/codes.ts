/** Every error code of the API, with its meaning. The `ErrorCode` enum is generated from this. */
export const errorCodes = {
  UNAUTHENTICATED: 'The request has no valid credentials, or its session has ended. Sign in again.',
  TOKEN_EXPIRED: 'The access token is out of date. Nothing ran: refresh the session and resend.',
  INVALID_CREDENTIALS: 'The address, password or passkey is wrong, or the password is locked.',
  INVALID_TOKEN: 'The link, ticket or refresh token is unknown, expired or already used.',
  INVALID_CODE: 'The code is wrong, expired or already used.',
  REFRESH_TOKEN_REUSED: 'A spent refresh token came back, so its session was ended.',
  FORBIDDEN: 'The caller may not do this. `reason` names the cause where a client can act on it.',
  STEP_UP_REQUIRED: 'Authenticate again with one of `methods` through `stepUp`, then resend.',
  NOT_FOUND: 'Nothing with that id exists, or it belongs to someone else.',
  CONFLICT: 'The change clashes with what is stored. `reason` names the cause.',
  LAST_OWNER: 'The change would leave `organizations` (20 at most) without an active owner.',
  RATE_LIMITED: 'A budget of `limit` requests is spent. Wait `retryAfter` seconds.',
  BAD_USER_INPUT: 'The request is malformed or over a limit. `fields` lists each problem.',
  UNAVAILABLE: 'Postern is overloaded or cannot reach a service. Wait `retryAfter` seconds.',
  GRAPHQL_PARSE_FAILED: 'The document is not valid GraphQL syntax.',
  GRAPHQL_VALIDATION_FAILED: 'The document does not fit the schema.',
  INTERNAL_SERVER_ERROR: 'A fault in Postern. The log has the details under `requestId`.',
} as const;

export type ErrorCode = keyof typeof errorCodes;
