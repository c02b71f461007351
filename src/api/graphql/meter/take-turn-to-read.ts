import { networkOf } from '../../../platform/formats/ip-address.ts';
import type { HttpCall } from '../../http/http-call.ts';
import type { Turns } from './turns.ts';
import { watchRequest } from './watch-request.ts';

/** The caller may not be known yet, so each network waits in a line of its own. */
export async function takeTurnToRead({
  remote,
  reply,
  turns,
}: HttpCall & { turns: Turns }): Promise<void> {
  const caller = `reading:${networkOf(remote.ip ?? 'unknown')}`;
  const leave = await turns.enter({ caller, ...watchRequest(reply) });
  await turns.take().finally(leave);
}
