import { UniqueConstraintViolationException } from '@mikro-orm/core';
import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { SERVICE_KEY_PREFIX } from '../../core/credentials/authenticate-service-key.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { transaction } from '../../db/database.ts';
import { ServiceKey } from '../../db/entities/revocation.ts';
import { isId, newId } from '../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { OperatorError } from '../../platform/errors/errors.ts';
import { lineOfText, parseInput } from '../../platform/formats/input.ts';

const SHOWN_CHARACTERS = SERVICE_KEY_PREFIX.length + 6;

const newKey = z.object({ name: lineOfText(100), renewsSessions: z.boolean().default(false) });

/** Returns the new key's secret, which is stored only as a hash. */
export function createServiceKey(call: Call, input: z.input<typeof newKey>): Promise<string> {
  const { name, renewsSessions } = parseInput(newKey, input);
  const secret = SERVICE_KEY_PREFIX + randomToken();
  const id = newId();

  return transaction(call, async (tx) => {
    const prefix = secret.slice(0, SHOWN_CHARACTERS);
    const key = {
      id,
      name,
      prefix,
      renewsSessions,
      secretHash: hashToken(secret),
      createdAt: tx.clock.now(),
    };

    await tx.db.em.insert(ServiceKey, key).catch((error: unknown) => {
      if (!(error instanceof UniqueConstraintViolationException)) throw error;
      throw new OperatorError(`A service key is already named "${name}". Choose another name.`);
    });
    await recordEvent(tx, { type: 'service_key.created', data: { serviceKeyId: id } });
    return secret;
  });
}

export function listServiceKeys(call: Call): Promise<ServiceKey[]> {
  return call.db.em.findAll(ServiceKey, { orderBy: { id: 'asc' } });
}

export function revokeServiceKey(call: Call, nameOrId: string): Promise<void> {
  return transaction(call, async (tx) => {
    const id = isId(nameOrId) ? nameOrId : undefined;
    const revoked = await tx.db.kysely
      .updateTable('service_keys')
      .set({ revokedAt: tx.clock.now() })
      .where('revokedAt', 'is', null)
      .where((eb) => eb.or({ name: nameOrId.trim(), id }))
      .returning('id')
      .executeTakeFirst();
    if (!revoked) throw new OperatorError(`No live service key has the name or id "${nameOrId}".`);

    await recordEvent(tx, { type: 'service_key.revoked', data: { serviceKeyId: revoked.id } });
  });
}
