import { afterAll, expect, test, vi } from 'vitest';
import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { sendMail } from '../../../src/core/mail.ts';
import { transaction } from '../../../src/db/database.ts';
import { startSmtpServer } from '../../kit/peers/smtp-server.js';
import { newEmail, PASSWORD, SIGN_UP, VERIFY_EMAIL } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const smtp = await startSmtpServer();
afterAll(() => smtp.stop());

const postern = usePostern({ SMTP_URL: smtp.url, POSTERN_MAIL_FROM: 'accounts@example.com' });

async function signUp(email = newEmail()) {
  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
  return email;
}

/** What the mail server has accepted for an address, once nothing is left to send. */
async function delivered(email) {
  // Retries are brought forward, to save the seconds that they would wait.
  async function unsent() {
    await postern.sql(`update postern_jobs.job set start_after = now() where state = 'retry'`);
    return postern.sql(`select id from postern_jobs.job where state < 'completed'`);
  }
  await expect.poll(unsent, { timeout: 60_000 }).toEqual([]);

  return smtp.accepted.filter((mail) => mail.recipients.includes(email));
}

test('a mail arrives as text and HTML, with a link that works', async () => {
  const email = await signUp();
  const mail = await smtp.mailTo(email);
  const link = mail.text.split('\n').find((line) => line.startsWith(postern.url));
  const token = new URL(link).searchParams.get('token');

  expect(mail.headers.get('content-type').value).toBe('multipart/alternative');
  expect(mail.headers.get('auto-submitted')).toBe('auto-generated');
  expect(mail.from.value).toEqual([{ name: 'Postern', address: 'accounts@example.com' }]);
  expect(mail.html).toContain(`href="${link}"`);
  expect(await postern.api.get(VERIFY_EMAIL, { input: { token } })).toEqual({ ok: true });
  expect(await postern.mail.all(email)).toEqual([]);
});

test('a mail reaches an international address', async () => {
  await signUp('dána@bücher.example');

  expect((await smtp.mailTo('dána@bücher.example')).subject).toBe('Verify your email address');
});

test.each([
  ['recipient', 450],
  ['login', 535],
])('a mail is sent again after its %s is refused with %i', async (stage, status) => {
  smtp.refuse[stage].push(status);
  const email = await signUp();

  expect(await delivered(email)).toHaveLength(1);
  expect(smtp.refuse[stage]).toEqual([]);
});

test('a mail that is sent again keeps its Message-ID', async () => {
  smtp.refuse.data.push(451);
  const { messageId } = await smtp.mailTo(await signUp());

  expect(smtp.refused.map((mail) => mail.messageId)).toEqual([messageId]);
});

test('a recipient refused for good is logged, and not tried again', async () => {
  smtp.refuse.recipient.push('550 5.1.1 User unknown');

  expect(await delivered(await signUp())).toEqual([]);
  expect(postern.logLines.join()).toContain('refused a recipient for good');
});

test('sign-up works while the mail server is down, and the mail follows', async () => {
  await smtp.stop();
  const email = await signUp();
  await vi.waitUntil(() => postern.logLines.join().includes('ECONNREFUSED'), { timeout: 60_000 });
  await smtp.start();

  const [mail, ...more] = await delivered(email);
  expect(more).toEqual([]);
  expect(postern.logLines.join()).not.toContain(/token=(\S+)/.exec(mail.text)[1]);
  expect(postern.logLines.join()).not.toMatch(/p(@|%40)ss/);
});

test('a mail is given up once its link has expired', async () => {
  smtp.holds = () => true;
  smtp.refuse.recipient.push(450);
  const email = await signUp();
  await vi.waitUntil(() => smtp.held.length === 1, { timeout: 60_000 });

  postern.clock.advance(24 * 3600);
  smtp.release();

  expect(await delivered(email)).toEqual([]);
  expect(postern.logLines.join()).toContain('its link or code has expired');
});

test('a mail is not sent when its transaction fails', async () => {
  const call = operatorCall(postern.runtime, await findApplication(postern.runtime));
  const email = newEmail();

  const failing = transaction(call, async (tx) => {
    await sendMail(tx, { email }, 'tooManyCodes', {});
    throw new Error('Rolled back');
  });

  await expect(failing).rejects.toThrow('Rolled back');
  expect(await delivered(email)).toEqual([]);
});

test.each([
  'dana@example.com\r\nBcc: other@example.com',
  'dana@example.com, other@example.com',
  'Dana <other@example.com>',
])('the address %j is refused', async (email) => {
  const { code } = await postern.api.send(SIGN_UP, { input: { email, password: PASSWORD } });

  expect(code).toBe('BAD_USER_INPUT');
});

test("an application's name and a subject add no header, sender or recipient", async () => {
  const text = 'Åcme" <other@example.com>\r\nBcc: other@example.com\r\n\r\n.\r\n';
  const application = { ...(await findApplication(postern.runtime)), name: text };
  const email = newEmail();

  const call = operatorCall(postern.runtime, application);
  await sendMail(call, { email }, 'enrollmentApproved', { message: text });
  const mail = await smtp.mailTo(email);

  expect(mail.recipients).toEqual([email]);
  expect(mail.headers.has('bcc')).toBe(false);
  expect(mail.from.value.map(({ address }) => address)).toEqual(['accounts@example.com']);
  expect(mail.subject).toBe(
    'You now have access to Åcme" <other@example.com> Bcc: other@example.com .',
  );
});
