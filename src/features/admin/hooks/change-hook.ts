import type { Call } from '../../../core/call/call.ts';
import type { EventType } from '../../../core/events/event-types.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { ApplicationRow, type StoredHook } from '../../../db/entities/application.ts';
import { changeSetUp } from '../applications/change-set-up.ts';
import { readApplicationRow } from '../applications/read-applications.ts';
import type { HookKey } from './hook-input.ts';

/** An application's place for a hook of one kind. */
interface Slot {
  applicationId: string;
  stored: StoredHook | undefined;
  /** Stores the hook, or with null deletes it, and records the event. */
  save(hook: StoredHook | null, type: EventType, data?: object): Promise<void>;
}

export function changeHook<Result>(
  call: Call,
  { applicationId, kind }: HookKey,
  change: (slot: Slot) => Promise<Result>,
): Promise<Result> {
  return changeSetUp(call, async (tx) => {
    const row = await readApplicationRow(tx, applicationId ?? tx.application.id);
    const { [kind]: stored, ...others } = row.hooks ?? {};

    async function save(hook: StoredHook | null, type: EventType, data?: object): Promise<void> {
      const all = hook ? { ...others, [kind]: hook } : others;
      const hooks = Object.keys(all).length > 0 ? all : null;

      await tx.db.em.nativeUpdate(ApplicationRow, row.id, { hooks, version: row.version + 1 });
      await recordEvent(tx, { type, data: { applicationId: row.id, kind, ...data } });
    }
    return change({ applicationId: row.id, stored, save });
  });
}
