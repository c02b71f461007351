import { hasCode } from '../../platform/errors/errors.ts';
import { type Call, limitByIp } from '../call/call.ts';
import { addUse, throttles } from '../throttles.ts';
import { type NewEvent, recordEvent } from './record-event.ts';

/**
 * Records an event that a refused caller can cause again and again. Only the first few with the
 * same type, user and data are kept, so that a flood fills neither the table nor a webhook's queue.
 * `data` must therefore hold nothing that the caller can vary at will. `notes` are added to the
 * data, and may vary.
 */
export async function recordRefusal(call: Call, event: NewEvent, notes = {}): Promise<void> {
  const subject = JSON.stringify([event.type, event.userId ?? null, event.data]);
  const { count } = await addUse(call, 'refusalEvents', subject);
  if (count > throttles.refusalEvents.max) return;

  await recordEvent(call, { ...event, data: { ...event.data, ...notes } });
}

/** Records `event` if `error` is a spent budget, and throws `error` whether or not that succeeds. */
export async function recordIfLimited(call: Call, error: unknown, event: NewEvent): Promise<never> {
  if (!hasCode(error, 'RATE_LIMITED')) throw error;

  try {
    await limitByIp(call, 'rateLimitEvent');
    await recordRefusal(call, event);
  } catch (err) {
    if (!hasCode(err, 'RATE_LIMITED')) call.log.warn({ err }, 'A refused request went unrecorded');
  }
  throw error;
}
