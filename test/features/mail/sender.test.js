import { afterAll, expect, test } from 'vitest';
import { mailJob } from '../../../src/platform/messages/mail/mail-job.ts';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { asOperator, newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { startSmtpServer } from '../../kit/peers/smtp-server.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { runCommand } from '../../kit/programs/run-command.js';

const UPDATE = mutation(
  'updateApplication',
  'UpdateApplicationInput',
  'application { policy { mail { senderName senderAddress replyTo colors { accent } } } }',
);
const SEND_TEST = mutation('sendTestMail', 'SendTestMailInput', 'accepted reply');

const smtp = await startSmtpServer({
  onMailFrom({ address }, _, done) {
    const refusal = Object.assign(new Error('Sender address rejected'), { responseCode: 553 });
    done(address.endsWith('@foreign.example') ? refusal : undefined);
  },
});
afterAll(() => smtp.stop());

const postern = usePostern({
  SMTP_URL: smtp.url,
  POSTERN_MAIL_FROM: 'Acme, Inc <accounts@example.com>',
});

async function mailOf(details, headers = {}) {
  const { api } = await newSiblingApplication(postern, details);
  const email = newEmail();
  await api.with(headers).get(REQUEST_LINK, { input: { email } });
  return smtp.mailTo(email);
}

test.each([
  [{}, 'Acme, Inc', 'accounts@example.com'],
  [{ senderName: 'Obstgarten für alle' }, 'Obstgarten für alle', 'accounts@example.com'],
  [{ senderAddress: 'Hello@Orchard.example' }, 'Orchard', 'hello@orchard.example'],
  [
    { senderName: 'a" <b@c.example>', senderAddress: 'hi@orchard.example' },
    'a" <b@c.example>',
    'hi@orchard.example',
  ],
])('with the policy %j a mail is from %s <%s>', async (mail, name, address) => {
  const { from, replyTo } = await mailOf({ policy: { mail } });

  expect(from.value).toEqual([{ name, address }]);
  expect(replyTo).toBeUndefined();
});

test('a mail has the application’s Reply-To, and says which language it is in', async () => {
  const policy = { mail: { replyTo: 'help@orchard.example' } };
  const mail = await mailOf({ policy }, { 'accept-language': 'ja' });

  expect(mail.replyTo.value).toEqual([{ name: '', address: 'help@orchard.example' }]);
  expect(mail.headers.get('content-language')).toBe('ja');
  expect(mail.subject).toBe('サインイン用のリンク');
});

test('a mail whose sender is refused goes out from the server’s own', async () => {
  const mail = await mailOf({ policy: { mail: { senderAddress: 'hi@foreign.example' } } });

  expect(mail.from.value).toEqual([{ name: 'Acme, Inc', address: 'accounts@example.com' }]);
  expect(postern.logLines.join()).toContain('mail.senderAddress was refused');
});

test('a name that looks like an encoded header is shown as it was typed', async () => {
  const name = '=?utf-8?Q?Bank=0A?=';
  const { from } = await mailOf({
    name,
    policy: { mail: { senderAddress: 'hi@orchard.example' } },
  });

  expect(from.value[0].name.replaceAll('\u2060', '')).toBe(name);
});

test('a mail that release 0.1.0 queued is sent', async () => {
  const call = await asOperator(postern);
  const to = newEmail();
  const payload = { to, fromName: 'Postern', subject: 'Hello', text: 'Hello', html: '<p>Hello' };
  await call.jobs.enqueue(call.db, mailJob, payload, {
    class: 'bulk',
    shares: { requester: 'old' },
    about: [],
  });

  expect(await smtp.mailTo(to)).toMatchObject({ subject: 'Hello', html: '<p>Hello' });
});

test.each([
  [{ colors: { accent: '#0a5' } }, ['bgcolor="#00aa55"']],
  [
    { colors: { accent: '#0a5' }, mail: { colors: { accent: '#fd0' } } },
    ['bgcolor="#ffdd00"', 'color:#000000;text-decoration'],
  ],
  [
    { mail: { colors: { background: '#102040' } } },
    ['background:#102040', 'font-weight:600;color:#ffffff">'],
  ],
  [
    { legalLinks: { privacy: 'https://orchard.example/privacy' } },
    ['href="https://orchard.example/privacy"'],
  ],
])('the policy %j shows in the HTML', async (policy, parts) => {
  const { html } = await mailOf({ policy });

  for (const part of parts) expect(html).toContain(part);
});

test('a server admin changes the sender, and is told what is wrong with one', async () => {
  const admin = await newSuperadmin(postern);
  const { id: applicationId } = await newSiblingApplication(postern);
  const update = (mail) => admin.send(UPDATE, { input: { applicationId, policy: { mail } } });

  await update({ senderName: 'Orchard team', replyTo: 'help@orchard.example' });
  const { data } = await update({ replyTo: null, colors: { accent: '#ABC' } });
  expect(data.updateApplication.application.policy.mail).toEqual({
    senderName: 'Orchard team',
    senderAddress: null,
    replyTo: null,
    colors: { accent: '#aabbcc' },
  });

  const { error } = await update({
    senderName: 'Orchard\r\nBcc: other@example.com',
    senderAddress: 'Orchard <hi@orchard.example>',
    replyTo: 'a@example.com, b@example.com',
    colors: { background: 'red;display:none' },
  });
  expect(error.fields.map(({ field }) => field.replace('policy.mail.', ''))).toEqual([
    'senderName',
    'senderAddress',
    'replyTo',
    'colors.background',
  ]);
});

test('a test mail reports what the mail server made of the sender', async () => {
  const admin = await newSuperadmin(postern);
  const { id: applicationId } = await newSiblingApplication(postern);
  const input = { applicationId, kind: 'signInCode', locale: 'de', to: newEmail() };

  expect(await admin.get(SEND_TEST, { input })).toMatchObject({ accepted: true });
  expect((await smtp.mailTo(input.to)).subject).toBe('[Test] Ihr Anmeldecode');

  const set = ['--set', 'mail.senderAddress=hi@foreign.example', '--set', 'mail.senderName=2048'];
  await runCommand(postern, ['applications', 'update', applicationId, ...set]);
  const tested = await runCommand(
    postern,
    `mail test layout --to ${input.to} --application ${applicationId}`.split(' '),
  );
  expect(tested.status).toBe(1);
  expect(tested.stderr).toContain('No mail was sent. The mail server refused the sender.');
});
