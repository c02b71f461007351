import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { GrantType } from '../../../db/entities/oauth.ts';
import { addSeconds, HOUR } from '../../../platform/clock.ts';
import type { ErrorCode } from '../../../platform/errors/codes.ts';
import { PosternError } from '../../../platform/errors/errors.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import type { TokenRequest } from './token-request.ts';
import type { TokenResponse } from './token-response.ts';

export interface GrantHandler {
  /** What a client must have among its `grantTypes`. */
  type: GrantType;
  issue(call: ClientCall, request: TokenRequest): Promise<TokenResponse>;
}

/** These say nothing about the grant, which the client may try again. */
const PASSING_FAILURES: ErrorCode[] = ['RATE_LIMITED', 'UNAVAILABLE', 'INTERNAL_SERVER_ERROR'];

/** Whatever `signIn` or a refresh refuses is `invalid_grant`. The description names the cause. */
function asInvalidGrant(error: unknown): never {
  if (!(error instanceof PosternError) || PASSING_FAILURES.includes(error.code)) throw error;
  if (error.details.tokenSize) throw error;

  const cause = error.details.sessionEnd?.cause ?? error.details.reason ?? error.code;
  throw new OAuthError('invalid_grant', `The grant is no longer valid: ${cause.toLowerCase()}.`);
}

/** The tokens are spent or issued by now, so a failure here must not cost the client its answer. */
async function noteUse({ db, clock, log, client }: ClientCall): Promise<void> {
  const now = clock.now();
  if (client.lastUsedAt && now < addSeconds(client.lastUsedAt, HOUR)) return;

  const unlocked = db.kysely
    .selectFrom('oauth_clients')
    .select('id')
    .where('id', '=', client.id)
    .forNoKeyUpdate()
    .skipLocked();
  await db.kysely
    .updateTable('oauth_clients')
    .set({ lastUsedAt: now })
    .where('id', 'in', unlocked)
    .execute()
    .catch((err: unknown) => log.warn({ err }, "A client's use went unrecorded"));
}

export async function issueTokens(
  call: ClientCall,
  request: TokenRequest,
  handler: GrantHandler | undefined,
): Promise<TokenResponse> {
  if (!handler) throw new OAuthError('unsupported_grant_type', 'This grant_type is not supported.');
  if (!call.client.grantTypes.includes(handler.type)) {
    throw new OAuthError('unauthorized_client', 'This client may not use this grant_type.');
  }

  const response = await handler.issue(call, request).catch(asInvalidGrant);
  await noteUse(call);
  return response;
}
