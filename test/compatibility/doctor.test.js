import { expect, onTestFinished, test } from 'vitest';
import { treeOf } from './harness/install-release.js';
import { newInstallation } from './harness/installation.js';
import { readRows, withDatabase } from './harness/rows.js';
import { today } from './harness/tree.js';
import { releases } from './releases.js';

test.for(releases)(
  'doctor reads a data folder of $version, and does not migrate it',
  async (release) => {
    const postern = await newInstallation(release, treeOf(release));
    onTestFinished(postern.remove);
    await postern.run(['admin', 'create', 'dana@example.com']);
    const before = await withDatabase(postern, readRows);

    postern.tree = today;
    const { ok, checks } = JSON.parse(await postern.run(['doctor', '--json'], { mayFail: true }));

    expect(ok).toBe(true);
    expect(Object.fromEntries(checks.map(({ id, status }) => [id, status]))).toMatchObject({
      migrations: 'warning',
      exposure: 'warning',
      'secret-key': 'ok',
      passkeys: 'ok',
      providers: 'skipped',
      sso: 'skipped',
      hooks: 'ok',
      plans: 'ok',
      'mail-queue': 'ok',
      'webhook-queue': 'ok',
    });
    expect(await withDatabase(postern, readRows)).toEqual(before);
  },
);
