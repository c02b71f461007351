import 'reflect-metadata';
import { X509Certificate } from 'node:crypto';
import { X509Crl, X509CrlReason } from '@peculiar/x509';
import { describe, expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { newApplication } from '../../kit/areas/applications.js';
import {
  DISTRUST_DEVICE,
  ISSUE_CERTIFICATE,
  newCertifiedDevice,
  newDevice,
  REVOKE_DEVICE,
  TRUST_DEVICE,
} from '../../kit/areas/devices.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const HOUR = 3600;
const DAY = 86_400;
const LIST = '{ devices { offlineCertificate { serialNumber } } }';

const postern = usePostern();

const download = async (url) => (await fetch(url)).text();

async function revokedSerials() {
  const response = await fetch(`${postern.url}/devices/crl.der`);
  const { entries } = new X509Crl(await response.arrayBuffer());

  for (const { reason } of entries) expect(reason).toBe(X509CrlReason.privilegeWithdrawn);
  return entries.map((entry) => entry.serialNumber);
}

it("binds a device's key to its user for 90 days, under the published authority", async () => {
  const person = await newPerson(postern);
  const device = await newCertifiedDevice(person, await newSuperadmin(postern));
  const certificate = new X509Certificate(device.certificate);
  const authority = new X509Certificate(await download(device.authorityUrl));

  expect(certificate.verify(authority.publicKey)).toBe(true);
  expect(certificate.ca).toBe(false);
  expect(certificate.subject).toBe(`UID=${person.id}\nCN=${device.id}`);
  expect(certificate.publicKey.export({ type: 'spki', format: 'pem' })).toBe(device.publicKey);
  expect(certificate.validToDate.toISOString()).toBe(device.expiresAt);
  expect(Date.parse(device.expiresAt) - Date.parse(device.issuedAt)).toBe(90 * DAY * 1000);
  expect(await person.get(LIST)).toEqual([
    { offlineCertificate: { serialNumber: device.serialNumber } },
  ]);
  expect(JSON.stringify(await postern.sql('select * from device_authorities'))).not.toMatch(
    /PRIVATE KEY|"kty\b/,
  );
});

it('issues one at a time, to the owner of a trusted device alone', async () => {
  const [person, admin] = [await newPerson(postern), await newSuperadmin(postern)];
  const { input } = await newDevice(person);
  expect((await person.send(ISSUE_CERTIFICATE, { input })).error.reason).toBe('DEVICE_NOT_TRUSTED');

  await admin.get(TRUST_DEVICE, { input });
  expect((await admin.send(ISSUE_CERTIFICATE, { input })).code).toBe('NOT_FOUND');

  const answers = await Promise.all(
    [1, 2, 3, 4].map(() => person.send(ISSUE_CERTIFICATE, { input })),
  );
  expect(answers.flatMap(({ error }) => error?.reason ?? [])).toEqual(
    Array(3).fill('CERTIFICATE_ACTIVE'),
  );
});

it.each([
  [
    'it is replaced',
    ({ person, input }) => person.get(ISSUE_CERTIFICATE, { input: { ...input, replace: true } }),
  ],
  ['its device is revoked', ({ person, input }) => person.get(REVOKE_DEVICE, { input })],
  ['its device is distrusted', ({ admin, input }) => admin.get(DISTRUST_DEVICE, { input })],
  [
    'its user is disabled',
    ({ admin, person }) =>
      admin.get(`mutation { disableUser(input: { userId: "${person.id}" }) { __typename } }`),
  ],
  ['its user is deleted', ({ person }) => person.get('mutation { deleteMyAccount { ok } }')],
])('lists a certificate as revoked once %s', async (_, act) => {
  const [person, admin] = [await newPerson(postern), await newSuperadmin(postern)];
  const { input, serialNumber } = await newCertifiedDevice(person, admin);
  const before = await revokedSerials();

  await act({ person, admin, input });
  expect(await revokedSerials()).toEqual([...before, serialNumber]);
});

it('makes one authority for each directory, even when replicas are asked at once', async () => {
  const { directoryId } = await newApplication(postern);
  const servers = [postern, await postern.replica()];
  const copies = await Promise.all(
    [...servers, ...servers].map(({ url }) =>
      download(`${url}/devices/ca.pem?directory=${directoryId}`),
    ),
  );

  expect(new Set(copies).size).toBe(1);
  expect(new X509Certificate(copies[0]).subject).toContain(directoryId);
  expect(copies[0]).not.toBe(await download(`${postern.url}/devices/ca.pem`));

  for (const unknown of ['nonsense', crypto.randomUUID()]) {
    expect((await fetch(`${postern.url}/devices/ca.pem?directory=${unknown}`)).status).toBe(404);
  }
});

it('signs a list once for requests that arrive together', async () => {
  const { directoryId } = await newApplication(postern);
  const url = `${postern.url}/devices/crl.pem?directory=${directoryId}`;

  // A list is also signed anew on the hour, so this starts just after one.
  postern.clock.advance(HOUR - (Math.floor(postern.clock.now() / 1000) % HOUR));

  // No two ECDSA signatures are alike.
  const copies = await Promise.all(Array.from({ length: 8 }, () => download(url)));
  expect(copies[0]).toContain('BEGIN X509 CRL');
  expect(new Set(copies).size).toBe(1);
});

it('issues another after expiry, and drops expired ones from the list', async () => {
  const person = await newPerson(postern);
  const { input } = await newCertifiedDevice(person, await newSuperadmin(postern));
  await person.get(ISSUE_CERTIFICATE, { input: { ...input, replace: true } });
  postern.clock.advance(98 * DAY);

  const later = await signIn(postern.api, person.email);
  expect(await later.get(LIST)).toEqual([{ offlineCertificate: null }]);
  await later.get(ISSUE_CERTIFICATE, { input });

  await cleanUp(postern.runtime);
  expect(await revokedSerials()).toEqual([]);
});

describe('with rate limits', () => {
  const limited = usePostern({ POSTERN_RATE_LIMITS: 'on' });

  it('lets a user add only so many certificates to the list in a day', async () => {
    const person = await newPerson(limited);
    const { input } = await newCertifiedDevice(person, await newSuperadmin(limited));
    const renew = () => person.send(ISSUE_CERTIFICATE, { input: { ...input, replace: true } });

    const answers = await Promise.all(Array.from({ length: 11 }, renew));
    expect(answers.flatMap(({ code }) => code ?? [])).toEqual(['RATE_LIMITED']);
  });
});
