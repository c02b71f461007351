import type { FastifyReply } from 'fastify';
import { unavailable } from '../../../platform/errors/errors.ts';
import { MAX_WAIT_SECONDS } from './lines.ts';

/**
 * Returns a signal that is aborted once the answer has been sent or the client has gone. If
 * `mustFinish` is set, a request whose client has gone first gets some time to finish.
 */
export function whenOver({ raw, request }: FastifyReply, mustFinish = false): AbortSignal {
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
