import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { beforeAll, expect, it } from 'vitest';
import { allow, hookSettings, refuse, useHooks } from '../../kit/areas/hooks.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { runCommand } from '../../kit/programs/run-command.js';

const postern = usePostern(hookSettings);
const addHook = useHooks(postern);

const HOOK = 'kind url timeoutMilliseconds onFailure enabled previousSecretExpiresAt';
const SET = mutation('setHook', 'SetHookInput', `secret hook { ${HOOK} }`);
const ROTATE = mutation('rotateHookSecret', 'RotateHookSecretInput', `secret hook { ${HOOK} }`);
const TEST = mutation('testHook', 'HookInput', 'outcome additions message failure detail');
const DELETE = mutation('deleteHook', 'HookInput');

let admin;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});

const ask = (document, input) => admin.get(document, { input: { kind: 'BEFORE_TOKEN', ...input } });

it('makes, changes and deletes a hook, shows its secret once, and records each change', async () => {
  const readEvents = () =>
    postern.sql("select type, data from events where type ^@ 'hook.' order by id");
  const earlier = await readEvents();
  const url = 'https://hooks.example/postern?key=private';
  const made = await ask(SET, { url, enabled: false });
  expect(made.hook).toMatchObject({ url, timeoutMilliseconds: 3000, onFailure: 'CLOSED' });

  const changed = await ask(SET, { onFailure: 'OPEN' });
  expect(changed).toEqual({ secret: null, hook: { ...made.hook, onFailure: 'OPEN' } });
  await ask(SET, { url, onFailure: 'OPEN', secret: made.secret });
  expect(await admin.get(`{ hooks { ${HOOK} } }`)).toEqual([changed.hook]);

  const stored = JSON.stringify([
    await postern.sql('select * from applications'),
    postern.logLines,
  ]);
  expect(stored).not.toContain('key=private');
  expect(stored).not.toContain(made.secret.slice('whsec_'.length));

  await ask(DELETE);
  await ask(DELETE);
  expect(await postern.sql('select hooks from applications')).toEqual([{ hooks: null }]);
  expect(await readEvents()).toMatchObject([
    ...earlier,
    { type: 'hook.created', data: { host: 'hooks.example' } },
    { type: 'hook.updated', data: { fields: ['onFailure'] } },
    { type: 'hook.deleted' },
  ]);
});

it.each([
  ['url', {}],
  ['url', { url: 'http://hooks.example/' }],
  ['timeoutMilliseconds', { timeoutMilliseconds: 5001 }],
  ['secret', { secret: 'whsec_c2hvcnQ=' }],
])('refuses a bad %s', async (field, input) => {
  const { error } = await admin.send(SET, { input: { kind: 'BEFORE_SIGN_IN', ...input } });
  expect(error.fields).toMatchObject([{ field }]);
});

it('tests a hook that is turned off, and says what came of it', async () => {
  const hook = await addHook('BEFORE_TOKEN', allow({ claims: { a: 1 } }), { enabled: false });
  expect(await ask(TEST)).toMatchObject({ outcome: 'ALLOWED', additions: { claims: { a: 1 } } });

  hook.decide = refuse('No.');
  expect(await ask(TEST)).toMatchObject({ outcome: 'REFUSED', message: 'No.' });
  hook.decide = allow({ claims: { iss: 1 } });
  expect(await ask(TEST)).toMatchObject({ outcome: 'FAILED', failure: 'INVALID_ANSWER' });

  await signIn(postern.api, admin.email);
  expect(hook.calls.map(({ test }) => test)).toEqual([true, true, true]);
});

it('signs as Standard Webhooks, with both secrets until the overlap ends', async () => {
  const own = `whsec_${randomBytes(32).toString('base64')}`;
  const hook = await addHook('BEFORE_TOKEN', allow(), { secret: own });

  async function acceptedBy(secrets) {
    await ask(TEST);
    const { body, headers } = hook.requests.at(-1);
    const time = new Date(headers['webhook-timestamp'] * 1000);
    const signatures = headers['webhook-signature'].split(' ');
    return secrets.map((one) =>
      signatures.includes(new Webhook(one).sign(headers['webhook-id'], time, body)),
    );
  }

  const { secret } = await ask(ROTATE, { overlapSeconds: 60 });
  expect(await acceptedBy([own, secret])).toEqual([true, true]);
  postern.clock.advance(61);
  expect(await acceptedBy([own, secret])).toEqual([false, true]);
});

it('lets the operator find and turn off a hook that keeps even staff out', async () => {
  const { url } = await addHook('BEFORE_SIGN_IN', () => [502], { enabled: false });
  const run = (...words) => runCommand(postern, ['hooks', ...words]);

  await run('delete', 'before-sign-in');
  expect((await run('enable', 'before-sign-in')).stderr).toMatch(/No such hook/);
  const made = await run('set', 'before-sign-in', '--url', url, '--timeout', '4000');
  expect(made.stdout).toMatch(/^whsec_\S+\n$/);
  expect((await run('list')).stdout).toMatch(/before-sign-in +enabled +4000 ms +closed/);
  await expect(signIn(postern.api, admin.email)).rejects.toThrow(/HOOK_FAILED/);

  expect(await run('test', 'before-sign-in')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('BAD_STATUS: The hook answered HTTP 502.'),
  });
  await run('disable', 'before-sign-in');
  await signIn(postern.api, admin.email);
});
