import { X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { tinyImage } from '../../kit/areas/tiny-image.js';
import { treeOf } from '../harness/install-release.js';
import {
  addDevice,
  expectSignedIn,
  givePassword,
  messageTo,
  newEmail,
  newOwner,
  newPerson,
  signIn,
} from '../harness/people.js';
import { findFile, load } from '../harness/tree.js';

export const since = '0.1.0';

const WRONG = { code: 'INVALID_CREDENTIALS' };

async function download(url) {
  const response = await fetch(url);
  expect(response.status, url).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

export const cases = {
  async 'a password signs in, and no other does'(postern) {
    const person = await newPerson(postern);

    return async () => {
      expectSignedIn(await givePassword(postern.api, person), person);
      await expect(givePassword(postern.api, person, 'not it')).rejects.toMatchObject(WRONG);
    };
  },

  async 'a locked password stays locked, until a superadmin unlocks it'(postern) {
    const person = await newPerson(postern);
    const guess = () =>
      postern.api.send('signInWithPassword', { email: person.email, password: 'not it' });
    for (let attempt = 0; attempt < 5; attempt += 1) await guess();

    return async () => {
      await expect(givePassword(postern.api, person)).rejects.toMatchObject(WRONG);
      await postern.admin.api.unlockUser({ userId: person.id });
      expectSignedIn(await givePassword(postern.api, person), person);
    };
  },

  async 'an imported hash of each kind signs in'(postern) {
    // The release's own tests have hashes that other libraries made.
    const hashes = load(findFile(treeOf(postern.release), 'test/**/hashes.json'));
    const users = hashes.map((hash) => ({ ...hash, email: newEmail() }));
    const lines = users.map(({ email, hash }) => `${email},true,"${hash}"`);
    const header = 'email,email_verified,password_hash';
    writeFileSync(join(postern.folder, 'foreign.csv'), [header, ...lines].join('\n'));
    await postern.run(['users', 'import', '--from', 'csv', 'foreign.csv']);

    return async () => {
      expect(users.length).toBeGreaterThan(0);
      for (const { maker, email, password } of users) {
        const { code, data } = await postern.api.send('signInWithPassword', { email, password });
        expect(code ?? data.signInWithPassword.__typename, maker).toBe('SignedIn');
      }
    };
  },

  async 'a profile and its picture read the same'(postern) {
    const { api } = await newPerson(postern);
    await api.updateProfile({ displayName: 'Zoë Ångström', metadata: { plan: ['pro', 2] } });
    const { user } = await api.uploadAvatar({ image: await tinyImage() });
    const picture = await download(user.avatarUrl);

    return async () => {
      expect(await api.me()).toEqual(user);
      expect(await download(user.avatarUrl)).toEqual(picture);
    };
  },

  async 'a member keeps a custom role and is found by a search, and the audit log reads'(postern) {
    const { api, organizationId } = await newOwner(postern);
    const member = await newPerson(postern);
    const role = { slug: 'auditor', name: 'Auditor', permissions: ['audit.read'] };
    await api.createRole({ organizationId, ...role });
    await api.inviteMember({ organizationId, email: member.email, roleSlugs: [role.slug] });
    const { token } = await messageTo(postern, member.email, /invited/);
    await member.api.acceptInvitation({ token });
    const events = await api.auditEvents({ organizationId });

    return async () => {
      expect(await api.auditEvents({ organizationId })).toEqual(events);

      const found = await api.organizationMembers({ id: organizationId, search: member.email });
      expect(found.nodes).toMatchObject([{ userId: member.id }]);
      const { capabilities } = await member.api.switchOrganization({ organizationId });
      expect(capabilities).toMatchObject({ roleSlugs: [role.slug], permissions: role.permissions });
    };
  },

  async 'a device proves its key, and its CA issues and revokes certificates'(postern) {
    const person = await newPerson(postern);
    const { deviceId, proven } = await addDevice(person);
    await postern.admin.api.trustDevice({ deviceId });
    const issued = (await person.api.issueDeviceCertificate({ deviceId })).offlineCertificate;
    const ca = await download(issued.authorityUrl);

    return async () => {
      const { api, accessToken } = await signIn(await proven(postern.api), person);
      expect(decodeJwt(accessToken).did).toBe(deviceId);
      expect(await api.devices()).toMatchObject([{ trusted: true, offlineCertificate: issued }]);
      expect(await download(issued.authorityUrl)).toEqual(ca);

      const renewed = await api.issueDeviceCertificate({ deviceId, replace: true });
      for (const { certificate } of [issued, renewed.offlineCertificate]) {
        const { publicKey } = new X509Certificate(ca);
        expect(new X509Certificate(certificate).verify(publicKey)).toBe(true);
      }

      const revoked = await download(issued.revocationListUrl.replace('crl.pem', 'crl.der'));
      expect(revoked.toString('hex')).toContain(issued.serialNumber.toLowerCase());
    };
  },
};
