import type { Call } from '../../../core/call/call.ts';

export type JsonObject = Record<string, unknown>;

export interface Metadata {
  metadata: JsonObject;
  adminMetadata: JsonObject;
}

type Table = 'organizations' | 'memberships';

/** Reads one of the two objects for each of these rows. No other read of these tables carries them. */
export async function readMetadataColumn(
  { db }: Call,
  table: Table,
  column: keyof Metadata,
  ids: string[],
): Promise<Map<string, JsonObject>> {
  const rows = await db.kysely
    .selectFrom(table)
    .select((eb) => ['id', eb.ref(column).as('value')])
    .where((eb) => eb('id', '=', eb.fn.any(eb.val(ids))))
    .execute();
  return new Map(rows.map(({ id, value }) => [id, value ?? {}]));
}

export async function readMetadata({ db }: Call, table: Table, id: string): Promise<Metadata> {
  const { metadata, adminMetadata } = await db.kysely
    .selectFrom(table)
    .select(['metadata', 'adminMetadata'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return { metadata: metadata ?? {}, adminMetadata: adminMetadata ?? {} };
}
