import type { Call } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import type { Runtime } from '../../db/runtime.ts';
import { OperatorError } from '../../platform/errors/errors.ts';
import { changeKeySets } from '../../platform/keys/change-key-sets.ts';
import { readKeys, type ScheduledKey } from '../../platform/keys/key-schedule.ts';
import {
  applyKeySettings,
  ensureKeys,
  revokeKey,
  rotateKeys,
} from '../../platform/keys/rotate-keys.ts';
import { lockNameIn, type Sql, withLock } from '../../platform/postgres/sql.ts';

function changeKeys(runtime: Runtime, change: (sql: Sql) => Promise<void>): Promise<void> {
  return withLock(runtime.pool, lockNameIn(runtime.lockScope, 'signing-keys'), async (sql) => {
    await change(sql);
    sql.afterCommit(runtime.keyRing.forget);
  });
}

export function listSigningKeys(runtime: Runtime): Promise<ScheduledKey[]> {
  return readKeys(runtime.db, runtime.clock);
}

/** Ensures that there is a current signing key, and a next one that is published in advance. */
export function keepSigningKeys(runtime: Runtime): Promise<void> {
  return changeKeys(runtime, (sql) => changeKeySets({ ...runtime, sql }, ensureKeys));
}

/** Called only when a server starts, so that a command run with other settings changes no key. */
export function applySigningKeySettings(runtime: Runtime): Promise<void> {
  return changeKeys(runtime, (sql) => changeKeySets({ ...runtime, sql }, applyKeySettings));
}

export function rotateSigningKeys(call: Call, { force }: { force: boolean }): Promise<void> {
  return changeKeys(call, async (sql) => {
    await changeKeySets({ ...call, sql }, (store) => rotateKeys(store, force));
    await recordEvent({ ...call, db: sql }, { type: 'signing_key.rotated', data: { force } });
  });
}

export function revokeSigningKey(call: Call, kid: string): Promise<void> {
  return changeKeys(call, async (sql) => {
    const key = (await readKeys(sql, call.clock)).find((one) => one.kid === kid);
    if (!key) throw new OperatorError(`No signing key has the id "${kid}".`);

    await revokeKey({ ...call, sql, set: key.set }, kid);
    await changeKeySets({ ...call, sql }, ensureKeys);
    await recordEvent({ ...call, db: sql }, { type: 'signing_key.revoked', data: { kid } });
  });
}
