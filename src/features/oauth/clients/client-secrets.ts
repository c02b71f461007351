import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { transaction } from '../../../db/database.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { hashToken, randomToken } from '../../../platform/crypto/tokens.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { clientChange, requireMadeByOperator, saveClient } from './change-client.ts';
import { clientLimits } from './client-limits.ts';
import { overlapEndOf, readClient } from './read-clients.ts';

export interface ClientWithSecret {
  client: Client;
  /** Set only if this change made a secret. Postern keeps its hash alone. */
  clientSecret: string | null;
}

/** Lets scanners and people tell what a leaked string is. */
const PREFIX = 'pcs_';

const NO_OVERLAP = { previousSecretHash: null, previousSecretExpiresAt: null };

const { max } = clientLimits.overlap;
const OVERLAP_RANGE = `Must be from 0 to ${max}, which is ${max / DAY} days.`;
const rotation = clientChange.extend({
  overlapSeconds: z.int().min(0, OVERLAP_RANGE).max(max, OVERLAP_RANGE).nullish(),
});

/** The secret with which a client starts to use this method, and the columns that store it. */
export function firstSecretFor(authMethod: Client['authMethod'], chosen?: string) {
  const clientSecret = authMethod === 'SECRET' ? (chosen ?? PREFIX + randomToken()) : null;
  const secretHash = clientSecret && hashToken(clientSecret);
  return { clientSecret, columns: { secretHash, ...NO_OVERLAP } };
}

/** At most two secrets work, so a rotation during an overlap stops the oldest one. */
export function rotateClientSecret(
  call: Call,
  input: unknown,
  chosenSecret?: string,
): Promise<{ client: Client; clientSecret: string }> {
  const { clientId, expectedVersion, ...given } = parseInput(rotation, input);
  const overlapSeconds = given.overlapSeconds ?? DAY;

  return transaction(call, async (tx) => {
    const before = await readClient(tx, clientId);
    checkVersion(before, expectedVersion);
    requireMadeByOperator(before);

    const { clientSecret, columns } = firstSecretFor(before.authMethod, chosenSecret);
    if (!clientSecret) throw conflict('NO_CLIENT_SECRET', 'The client does not use a secret.');

    const overlap = overlapSeconds > 0 && {
      previousSecretHash: before.secretHash,
      previousSecretExpiresAt: addSeconds(tx.clock.now(), overlapSeconds),
    };
    const client = await saveClient(tx, before, { ...columns, ...overlap });

    const data = { clientId: client.id, overlapSeconds };
    await recordEvent(tx, { type: 'oauth_client.secret_rotated', data });
    return { client, clientSecret };
  });
}

/** Ends the overlap of the last rotation. With none under way, it does nothing. */
export function revokePreviousSecret(call: Call, input: unknown): Promise<Client> {
  const { clientId, expectedVersion } = parseInput(clientChange, input);

  return transaction(call, async (tx) => {
    const client = await readClient(tx, clientId);
    checkVersion(client, expectedVersion);
    if (!overlapEndOf(tx, client)) return client;

    const data = { clientId: client.id };
    await recordEvent(tx, { type: 'oauth_client.previous_secret_revoked', data });
    return saveClient(tx, client, NO_OVERLAP);
  });
}
