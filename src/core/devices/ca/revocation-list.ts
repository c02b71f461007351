import { hash } from 'node:crypto';
import type { NotNull } from 'kysely';
import { LRUCache } from 'lru-cache';
import { perRuntime, type Runtime } from '../../../db/runtime.ts';
import { addSeconds, DAY, HOUR, unixSeconds } from '../../../platform/clock.ts';
import { openCa, signingAlgorithm, validFrom } from './ca.ts';
import { loadX509 } from './load-x509.ts';

interface Entry {
  serialNumber: string;
  revocationDate: Date;
}

export interface RevocationList {
  der: Buffer;
  pem: string;
}

/** How long a verifier may stay offline before it must fetch a new list. */
const VALID_SECONDS = 7 * DAY;
const CRL_NUMBER = '2.5.29.20';

/** Caches signed lists. Signing a long list is slow, so concurrent requests share the work. */
const signedLists = perRuntime(
  () =>
    new LRUCache<string, RevocationList, () => Promise<RevocationList>>({
      max: 100,
      ignoreFetchAbort: true,
      fetchMethod: (_, __, { context: sign }) => sign(),
    }),
);

/**
 * Returns the CRL number as a DER INTEGER. The number must always increase, so it is the current
 * time, which does so on every replica.
 */
function listNumber(now: Date): Uint8Array<ArrayBuffer> {
  const integer = Buffer.from([0x02, 6, 0, 0, 0, 0, 0, 0]);
  integer.writeUIntBE(now.getTime(), 2, 6);
  return new Uint8Array(integer);
}

async function signList(
  runtime: Runtime,
  directoryId: string,
  entries: Entry[],
): Promise<RevocationList> {
  const x509 = await loadX509();
  const ca = await openCa(runtime, directoryId);
  const now = runtime.clock.now();

  // Without a reason, the library writes an empty list of extensions, which RFC 5280 forbids.
  const reason = x509.X509CrlReason.privilegeWithdrawn;

  const { rawData } = await x509.X509CrlGenerator.create({
    issuer: ca.certificate.subjectName,
    thisUpdate: validFrom(now),
    nextUpdate: addSeconds(now, VALID_SECONDS),
    entries: entries.map((entry) => ({ ...entry, reason })),
    signingKey: ca.signingKey,
    signingAlgorithm,
    extensions: [ca.keyIdentifier, new x509.Extension(CRL_NUMBER, false, listNumber(now))],
  });
  return { der: Buffer.from(rawData), pem: `${x509.PemConverter.encode(rawData, 'X509 CRL')}\n` };
}

/** Returns the current CRL. It is signed again whenever its entries change, and once an hour. */
export async function revocationList(
  runtime: Runtime,
  directoryId: string,
): Promise<RevocationList> {
  const entries = await runtime.db.kysely
    .selectFrom('device_certificates')
    .select(['serialNumber', 'revokedAt as revocationDate'])
    .where('directoryId', '=', directoryId)
    .where('revokedAt', 'is not', null)
    .$narrowType<{ revocationDate: NotNull }>()
    .orderBy('revokedAt')
    .orderBy('serialNumber')
    .execute();

  const hour = Math.floor(unixSeconds(runtime.clock.now()) / HOUR);
  const key = hash('sha256', JSON.stringify([directoryId, hour, entries]));
  const context = () => signList(runtime, directoryId, entries);
  return signedLists(runtime).forceFetch(key, { context });
}
