import type { Call } from '../call/call.ts';
import { addUse, throttles } from '../throttles.ts';
import { type NewEvent, recordEvent } from './record-event.ts';

/**
 * Records an event that a refused caller can cause again and again. Only the first few with the
 * same type, user and data are kept, so that a flood fills neither the table nor a webhook's queue.
 * `data` must therefore hold nothing that the caller can vary at will.
 */
export async function recordRefusal(call: Call, event: NewEvent): Promise<void> {
  const subject = JSON.stringify([event.type, event.userId ?? null, event.data]);
  const { count } = await addUse(call, 'refusalEvents', subject);
  if (count <= throttles.refusalEvents.max) await recordEvent(call, event);
}
