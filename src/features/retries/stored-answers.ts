import { z } from 'zod';
import type { Runtime } from '../../db/runtime.ts';

export const storedAnswer = z.object({
  /** The GraphQL result, as JSON. */
  result: z.string(),
  /** The cookies that the request read, on which its answer therefore depends. */
  cookiesRead: z.record(z.string(), z.string()),
  cookiesSet: z.array(z.object({ name: z.string(), value: z.string(), header: z.string() })),
  /**
   * The sessions whose tokens are in the answer, each with its refresh token's generation if any.
   */
  sessions: z.array(z.object({ id: z.string(), generation: z.number().nullable() })),
  /** The API keys for which the answer holds an access token, with the scopes of that token. */
  exchangedKeys: z.array(z.object({ id: z.string(), scopes: z.array(z.string()) })),
  /** The caller's rights just after the request, from `packRights`. These names are stored data. */
  authority: z.object({ userId: z.string(), grants: z.array(z.string()) }).nullable(),
});

export type StoredAnswer = z.output<typeof storedAnswer>;

const ID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;
const MAX_ADDRESS_LENGTH = 254;
const MAX_REQUEST_SUBJECTS = 100;

function subjectHash({ secrets }: Runtime, subject: string): string {
  return secrets.keyedHash('answer-subject', subject).slice(0, 16);
}

/** Everything in JSON or GraphQL text that may be a user's id or address. */
function subjectsOf(source: string): string[] {
  const text = source.toLowerCase();
  const addresses = text
    .split(/["\s]/)
    .filter((word) => word.includes('@') && word.length <= MAX_ADDRESS_LENGTH);

  return [...new Set([...(text.match(ID) ?? []), ...addresses])];
}

/**
 * Returns hashes of the ids and addresses that an answer involves, so that deleting a user can find
 * it. Only a limited number are taken from the request, since a caller could pad it with any
 * amount.
 */
export function findSubjects(
  runtime: Runtime,
  { reader, request, result }: Record<'reader' | 'request' | 'result', string>,
): string[] {
  const requested = subjectsOf(request).slice(0, MAX_REQUEST_SUBJECTS);
  const subjects = new Set([...subjectsOf(reader), ...requested, ...subjectsOf(result)]);
  return [...subjects].map((subject) => subjectHash(runtime, subject));
}

/** Erases every answer that mentions a user. The keys stay used, so that no request runs twice. */
export async function eraseAnswers(
  tx: Runtime,
  user: { id: string; email: string },
): Promise<void> {
  const subjects = [subjectHash(tx, user.id), subjectHash(tx, user.email)];
  await tx.db.kysely
    .updateTable('idempotency_keys')
    .set({ state: 'ERASED', encryptedAnswer: null, about: null })
    .where((eb) => eb('about', '&&', eb.val(subjects)))
    .execute();
}
