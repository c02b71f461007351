import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { newApplication } from '../kit/areas/applications.js';
import { keyKinds, newCertifiedDevice, REVOKE_DEVICE } from '../kit/areas/devices.js';
import { newSuperadmin } from '../kit/areas/superadmin.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern();
const folder = mkdtempSync(join(tmpdir(), 'postern-certificates-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function opensslVerify({ certificate, authorityUrl, revocationListUrl }, ...more) {
  writeFileSync(join(folder, 'device.pem'), certificate);
  writeFileSync(join(folder, 'ca.pem'), await (await fetch(authorityUrl)).text());
  writeFileSync(join(folder, 'crl.pem'), await (await fetch(revocationListUrl)).text());

  const options = '-x509_strict -purpose sslclient -crl_check -CAfile ca.pem -CRLfile crl.pem';
  const command = ['verify', ...options.split(' '), ...more, 'device.pem'];
  const { stdout, stderr } = spawnSync('openssl', command, { cwd: folder, encoding: 'utf8' });
  return stdout + stderr;
}

it.each(Object.keys(keyKinds))(
  'openssl accepts a certificate for %s until it is revoked',
  async (kind) => {
    const admin = await newSuperadmin(postern);
    const kept = await newCertifiedDevice(admin, admin);
    const lost = await newCertifiedDevice(admin, admin, keyKinds[kind]);
    expect(await opensslVerify(lost)).toBe('device.pem: OK\n');

    await admin.get(REVOKE_DEVICE, { input: lost.input });
    expect(await opensslVerify(lost)).toContain('certificate revoked');
    expect(await opensslVerify(kept)).toBe('device.pem: OK\n');
  },
);

it("openssl refuses an expired certificate, and another directory's", async () => {
  const admin = await newSuperadmin(postern);
  const own = await newCertifiedDevice(admin, admin);
  const afterExpiry = String(Date.parse(own.expiresAt) / 1000 + 1);
  expect(await opensslVerify(own, '-attime', afterExpiry)).toMatch(/has expired/);

  const foreigner = await newSuperadmin(postern, {
    applicationId: (await newApplication(postern)).id,
  });
  const { certificate } = await newCertifiedDevice(foreigner, foreigner);
  expect(await opensslVerify({ ...own, certificate })).toContain('unable to get local issuer');
});
