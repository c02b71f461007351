import { Socket } from 'node:net';
import type pg from 'pg';

/**
 * Decides whether to keep waiting. It is called once a second while a statement has no response,
 * with the number of seconds so far.
 */
type KeepWaiting = (silentSeconds: number) => boolean | Promise<boolean>;

const CHECKS_PER_SECOND = 4;

function watch(client: pg.PoolClient, socket: Socket, keepWaiting: KeepWaiting): void {
  let bytesAnswered = socket.bytesWritten;
  let bytesRead = socket.bytesRead;
  let silentChecks = 0;

  const isSilent = (): boolean =>
    socket.bytesWritten > bytesAnswered && socket.bytesRead === bytesRead;

  // Checks are counted rather than timed, so a stall of this process is not blamed on the database.
  async function check(): Promise<void> {
    silentChecks = isSilent() ? silentChecks + 1 : 0;
    bytesRead = socket.bytesRead;
    if (silentChecks === 0 || silentChecks % CHECKS_PER_SECOND !== 0) return;

    const readBefore = bytesRead;
    if (await keepWaiting(silentChecks / CHECKS_PER_SECOND)) return;
    if (socket.bytesRead !== readBefore) return;

    const error = new Error('The database did not answer in time.');
    socket.destroy(Object.assign(error, { code: 'ETIMEDOUT' }));
  }

  const timer = setInterval(check, 1000 / CHECKS_PER_SECOND).unref();
  socket.once('close', () => clearInterval(timer));
  client.on('drain', () => {
    bytesAnswered = socket.bytesWritten;
  });
}

/**
 * Closes a connection whose statement gets no response, which makes that statement fail. A hung
 * server cannot enforce `statement_timeout`, and the driver's `query_timeout` would hand the
 * connection to the next caller with its transaction still open.
 */
export function cutSilentConnections(pool: pg.Pool, keepWaiting: KeepWaiting): void {
  pool.on('connect', (client) => {
    const { stream } = client.connection;
    if (stream instanceof Socket) watch(client, stream, keepWaiting);
  });
}
