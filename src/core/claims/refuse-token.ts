import { afterFailure, type Database } from '../../db/database.ts';
import { User } from '../../db/entities/user.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { PosternError, type TokenSize } from '../../platform/errors/errors.ts';
import type { Call } from '../call/call.ts';
import { recordRefusal } from '../events/record-refusal.ts';
import type { ClaimSubject } from './subject.ts';

const NAMED_CLAIMS = 5;

/** The event is the operator's, so it is not filed under the organization, whose members see those. */
async function report(call: Call, { user, rights }: ClaimSubject, size: TokenSize): Promise<void> {
  const data = { ...size, organizationId: rights.organizationId };
  const about = { ...data, userId: user.id, applicationId: call.application.id };
  call.log.warn(about, 'An access token was refused, because its claims are too large');

  // A rollback may have undone the sign-up that made this user.
  const exists = (await call.db.em.count(User, user.id)) > 0;
  await recordRefusal(call, { type: 'token.too_large', userId: exists ? user.id : null, data });
}

/** Throws TOKEN_TOO_LARGE, and tells the operator. The event outlives the caller's transaction. */
export async function refuseLargeToken(
  call: Call,
  subject: ClaimSubject,
  measured: TokenSize,
): Promise<never> {
  const tokenSize = { ...measured, claims: measured.claims.slice(0, NAMED_CLAIMS) };
  const { bytes, limit } = tokenSize;
  const claims = tokenSize.claims.map((claim) => `${claim.name} (${claim.bytes})`).join(', ');
  const message = errorTexts.tokenTooLarge({ bytes, limit, claims });
  const error = new PosternError('CONFLICT', message, { reason: 'TOKEN_TOO_LARGE', tokenSize });

  const record = (db: Database): Promise<void> =>
    report({ ...call, db }, subject, tokenSize).catch((err: unknown) =>
      call.log.warn({ err }, 'A refused token went unrecorded'),
    );
  if (call.db.inTransaction) throw afterFailure(error, record);

  await record(call.db);
  throw error;
}
