import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import {
  connectionLimits,
  MIN_ANSWER_BYTES_PER_SECOND,
  MIN_BODY_BYTES_PER_SECOND,
} from '../api/bodies/connection-limits.ts';

/** A request and its answer. The deadlines are in seconds, and are set when a sweep first looks. */
interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  sendBy?: number;
  readBy?: number;
  bytesRead?: number;
}

interface Connection {
  exchanges: Exchange[];
  /** When it was opened, or last brought a request. */
  usedAt: number;
}

const SWEEP_MILLISECONDS = 250;

/** A response that is done has no bytes of its own left, though its request may still be draining. */
function isOpen({ request, response }: Exchange): boolean {
  return !request.complete || !response.writableFinished;
}

function isBeingAnswered({ request, response }: Exchange): boolean {
  return request.complete && !response.writableEnded;
}

function unreadBytes(exchanges: Exchange[]): number {
  return exchanges.reduce((sum, { response }) => sum + response.writableLength, 0);
}

/**
 * Closes the connections of clients that send or read too slowly, and the ones that have waited
 * longest when there are too many, or when their unread answers take too much memory.
 */
export function dropSlowClients(server: Server, limits = connectionLimits): void {
  // An entry is changed in place. Replacing it for each request would keep finished requests from
  // being collected while they are young, which slows a busy server by a tenth.
  const connections = new Map<Socket, Connection>();

  function drop(socket: Socket): void {
    connections.delete(socket);
    socket.destroy();
  }

  /** Bytes that arrive put the deadline back, but never to more than one pause from now. */
  function sendsTooSlowly(exchange: Exchange, { bytesRead }: Socket, now: number): boolean {
    if (exchange.request.complete) return false;

    const earned = (bytesRead - (exchange.bytesRead ?? bytesRead)) / MIN_BODY_BYTES_PER_SECOND;
    const latest = now + limits.pauseSeconds.max;
    exchange.bytesRead = bytesRead;
    exchange.sendBy = Math.min((exchange.sendBy ?? latest) + earned, latest);
    return exchange.sendBy < now;
  }

  function readsTooSlowly(exchange: Exchange, now: number): boolean {
    const unread = exchange.response.writableLength;
    if (unread === 0) return false;

    exchange.readBy ??= now + limits.readSeconds.max + unread / MIN_ANSWER_BYTES_PER_SECOND;
    return exchange.readBy < now;
  }

  function limitUnreadAnswers(): void {
    const holders = [...connections]
      .map(([socket, { exchanges }]) => ({ socket, bytes: unreadBytes(exchanges) }))
      .filter(({ bytes }) => bytes > 0);
    let total = holders.reduce((sum, { bytes }) => sum + bytes, 0);

    // Whoever holds no more than an equal share is spared, such as a phone that is loading a page.
    const share = limits.answerBytes.max / holders.length;
    for (const { socket, bytes } of holders.filter((holder) => holder.bytes > share)) {
      if (total <= limits.answerBytes.max) return;
      total -= bytes;
      drop(socket);
    }
  }

  function sweep(): void {
    const now = performance.now() / 1000;

    for (const [socket, connection] of connections) {
      if (connection.exchanges.length === 0) continue;

      const open = connection.exchanges.filter(isOpen);
      connection.exchanges = open;
      if (open.some((one) => sendsTooSlowly(one, socket, now) || readsTooSlowly(one, now))) {
        drop(socket);
      }
    }
    limitUnreadAnswers();
  }

  /** The connection that has just been opened is among them, so there always is one. */
  function dropLongestWaiting(): void {
    const [socket] = [...connections]
      .filter(([, { exchanges }]) => !exchanges.some(isBeingAnswered))
      .reduce((oldest, entry) => (entry[1].usedAt < oldest[1].usedAt ? entry : oldest));
    drop(socket);
  }

  server.on('connection', (socket: Socket) => {
    connections.set(socket, { exchanges: [], usedAt: performance.now() });
    socket.once('close', () => connections.delete(socket));
    if (connections.size > limits.connections.max) dropLongestWaiting();
  });

  server.on('request', (request, response) => {
    const connection = connections.get(request.socket);
    if (!connection) return;

    connection.usedAt = performance.now();
    connection.exchanges.push({ request, response });
    response.on('close', () => {
      connection.exchanges = connection.exchanges.filter(isOpen);
    });
  });

  server.on('listening', () => {
    const sweeping = setInterval(sweep, SWEEP_MILLISECONDS).unref();
    server.once('close', () => clearInterval(sweeping));
  });
}
