import { randomBytes } from 'node:crypto';
import { handleHook, handleWebhook, verifyHook, verifyWebhook } from '@postern/verify/hooks';
import { Webhook } from 'standardwebhooks';
import { expect, it, vi } from 'vitest';
import { hookSettings, useHooks } from '../../kit/areas/hooks.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { CREATE_ENDPOINT, SEND_TEST, startReceiver } from '../../kit/areas/webhooks.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern(hookSettings);
const addHook = useHooks(postern);

const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;
const secret = newSecret();
const requestOf = ({ headers, body }) =>
  new Request('https://app.example/', { method: 'POST', headers, body });

function signed({ id = 'hook_1', age = 0, body = '{"type":"BEFORE_TOKEN","name":"Zoë"}' } = {}) {
  const time = new Date(Date.now() - age * 1000);
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(time / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, time, body),
  };
  return { headers, body };
}

it("answers Postern's calls", async () => {
  const route = handleHook('BEFORE_TOKEN', { secret }, ({ data }) => ({
    allow: true,
    claims: { mail: data.user.email },
  }));
  const decide = async () => (await route(requestOf(hook.requests.at(-1)))).json();
  const hook = await addHook('BEFORE_TOKEN', decide, { secret });

  const { claims, email } = await newPerson(postern);
  expect(claims.mail).toBe(email);
  await expect(verifyWebhook(requestOf(hook.requests[0]), { secret })).rejects.toMatchObject({
    extensions: { reason: 'WRONG_KIND' },
  });
});

it("receives Postern's webhooks, which never pass as calls to a hook", async ({
  onTestFinished,
}) => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const inbox = receiver.newInbox();
  const admin = await newSuperadmin(postern);
  const input = { url: inbox.url, eventTypes: ['webhook.tested'] };
  const made = await admin.get(CREATE_ENDPOINT, { input });
  await admin.get(SEND_TEST, { input: { endpointId: made.endpoint.id } });
  const [delivery] = await inbox.received(1);

  const receive = vi.fn();
  expect((await handleWebhook(made, receive)(requestOf(delivery))).status).toBe(204);
  expect(receive.mock.calls).toMatchObject([[{ type: 'webhook.tested' }]]);
  await expect(verifyHook(requestOf(delivery), made)).rejects.toThrow(/is a webhook/);
});

it('takes any of several secrets and signatures', async () => {
  const { headers, body } = signed();
  headers['webhook-signature'] = `v1a,other v1,!!! ${headers['webhook-signature']}`;

  const options = { secret: [undefined, newSecret(), secret] };
  expect((await verifyHook(requestOf({ headers, body }), options)).name).toBe('Zoë');
});

const withHeader = (name, value) => ({
  ...signed(),
  headers: { ...signed().headers, [name]: value },
});

it.each([
  ['SIGNATURE_MISSING', () => ({ body: '{}' })],
  ['SIGNATURE_INVALID', () => ({ ...signed(), body: '{"type":"BEFORE_TOKEN"}' })],
  ['SIGNATURE_INVALID', () => withHeader('webhook-id', 'hook_2')],
  ['SIGNATURE_INVALID', () => withHeader('webhook-signature', 'v1,')],
  ['SIGNATURE_EXPIRED', () => withHeader('webhook-timestamp', 'soon')],
  ['SIGNATURE_EXPIRED', () => signed({ age: 310 })],
  ['SIGNATURE_EXPIRED', () => signed({ age: -400 })],
  ['BODY_TOO_LARGE', () => ({ ...signed(), body: 'x'.repeat(1024 * 1024 + 1) })],
  ['WRONG_KIND', () => signed({ body: '{"type":"BEFORE_SIGN_IN"}' })],
])('answers 401 with %s, and decides nothing', async (reason, make) => {
  const decide = vi.fn();
  const response = await handleHook('BEFORE_TOKEN', { secret }, decide)(requestOf(make()));

  expect([response.status, (await response.json()).reason]).toEqual([401, reason]);
  expect(decide).not.toHaveBeenCalled();
});

it.each([undefined, '', 'whsec_', []])('throws if the secret is %j', async (missing) => {
  const route = handleWebhook({ secret: missing }, () => {});
  await expect(route(requestOf(signed()))).rejects.toThrow(/Is it set/);
});
