import type { FastifyReply } from 'fastify';
import { unavailable } from '../../../platform/errors/errors.ts';
import { memoryOfBody } from './json-body.ts';
import { type Entrant, MAX_WAIT_SECONDS } from './lines.ts';

/**
 * Returns a signal that is aborted once the answer has been sent or the client has gone. If
 * `mustFinish` is set, a request whose client has gone first gets some time to finish.
 */
function whenOver({ raw, request }: FastifyReply, mustFinish: boolean): AbortSignal {
  const { socket } = request.raw;
  const controller = new AbortController();
  const abort = (): void => controller.abort(unavailable('The client has gone.'));

  function onClose(): void {
    raw.off('close', onClose);
    socket.off('close', onClose);

    if (raw.writableEnded || !mustFinish) abort();
    else setTimeout(abort, MAX_WAIT_SECONDS * 1000).unref();
  }

  // An answer that is queued behind another on its connection hears nothing when that closes.
  raw.on('close', onClose);
  socket.on('close', onClose);
  if (raw.closed || socket.destroyed) onClose();
  return controller.signal;
}

/** Returns what a line must know of a request that may have to wait in it. */
export function watchRequest(reply: FastifyReply, mustFinish = false): Omit<Entrant, 'caller'> {
  return {
    bytes: memoryOfBody(reply.request),
    over: whenOver(reply, mustFinish),
  };
}
