// What every change to a stored client has in common.
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { conflict } from '../../../platform/errors/errors.ts';

export const clientChange = z.object({ clientId: z.string(), expectedVersion: z.int().nullish() });

export async function saveClient(
  tx: Call,
  client: Client,
  changes: Partial<Client>,
): Promise<Client> {
  const updated = { ...changes, version: client.version + 1 };
  await tx.db.em.nativeUpdate(OAuthClient, client.id, { ...updated });
  return { ...client, ...updated };
}

export function requireMadeByOperator({ source }: Client): void {
  if (source === 'OPERATOR') return;
  throw conflict('SELF_REGISTERED', 'A self-registered client can only be disabled or deleted.');
}
