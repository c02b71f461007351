import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIP } from 'node:net';
import packet from 'dns-packet';

const serverFailure = 2;
const noSuchName = 3;

const typeOf = (data) => ({ 4: 'A', 6: 'AAAA' })[isIP(String(data))] ?? 'TXT';

/** A DNS server on loopback. `records` maps a name to its addresses and texts, or to 'SERVFAIL'. */
export async function startDnsServer() {
  const records = new Map();
  const socket = createSocket('udp4');

  socket.on('message', (message, { port, address }) => {
    const { id, questions } = packet.decode(message);
    const [{ name, type }] = questions;
    const found = records.get(name.toLowerCase());

    const code = found === 'SERVFAIL' ? serverFailure : found ? 0 : noSuchName;
    const asked = code ? [] : found.filter((data) => typeOf(data) === type);
    const answers = asked.map((data) => ({ type, name, ttl: 0, data }));
    const flags = packet.RECURSION_AVAILABLE | code;

    socket.send(packet.encode({ id, type: 'response', flags, questions, answers }), port, address);
  });

  await once(socket.bind(0, '127.0.0.1'), 'listening');

  return {
    records,
    address: `127.0.0.1:${socket.address().port}`,
    stop: () => new Promise((resolve) => socket.close(resolve)),
  };
}
