import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { newInstallation } from '../harness/installation.js';
import { addPasskey, addTotp, expectSignedIn, givePassword, newPerson } from '../harness/people.js';
import { today } from '../harness/tree.js';

export const since = '0.1.0';

/** Exports a new directory, whose one user has a password, an authenticator app and a passkey. */
async function exportUser(postern, format) {
  const { application } = await postern.admin.api.createApplication({ name: format });
  const person = await newPerson(postern, postern.api.with({ 'x-application-id': application.id }));
  const { user } = await person.api.updateProfile({
    displayName: '=Zoë, "the second"',
    metadata: { seats: [1, 2] },
  });
  const totp = await addTotp(person);
  await person.api.stepUp({ code: totp.recoveryCodes[0] });
  const signInWithPasskey = await addPasskey(postern, person);

  const file = join(postern.folder, `users.${format}`);
  const flags = ['--include-hashes', '--application', application.id];
  await postern.run(['users', 'export', '--output', file, ...flags]);
  return { file, user, totp, signInWithPasskey };
}

export const cases = {
  async 'export files in NDJSON and CSV import into a new installation'(postern) {
    const exported = [await exportUser(postern, 'ndjson'), await exportUser(postern, 'csv')];

    return async () => {
      const target = await newInstallation(postern.release, today);
      onTestFinished(target.remove);
      await target.serve();
      await target.run([
        'users',
        'import',
        '--from',
        'postern',
        ...exported.map(({ file }) => file),
      ]);

      for (const { user, totp, signInWithPasskey } of exported) {
        const { mfaToken } = await givePassword(target.api, user);
        const signedIn = await target.api.verifyMfa({ mfaToken, code: totp.nextCode() });
        const { version: _, ...profile } = user;
        expect(signedIn.user).toMatchObject(profile);
        expectSignedIn(await signInWithPasskey(target), user);
      }
    };
  },
};
