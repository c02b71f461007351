import type { Application } from '../../../../core/applications/application.ts';
import { storedPolicy } from '../../../../core/applications/policy.ts';
import { senderFields } from '../../../../core/messages/queue-mail.ts';
import { mailBrandOf } from '../../../../core/messages/write-letter.ts';
import { newId } from '../../../../platform/crypto/ids.ts';
import type { Finding } from '../../../../platform/errors/finding.ts';
import { normalizeEmail } from '../../../../platform/formats/email-address.ts';
import type { Mail } from '../../../../platform/messages/mail/mail-job.ts';
import { renderMail } from '../../../../platform/messages/mail/render-mail.ts';
import { smtpSender } from '../../../../platform/messages/mail/smtp.ts';
import { showReply, smtpProblemOf } from '../../../../platform/messages/mail/smtp-problems.ts';
import { isOutage } from '../../../../platform/postgres/outage.ts';
import { type Check, type SetUp, Skipped } from '../../check.ts';

type Sender = Pick<Application, 'name' | 'policy'>;

const POSTERN: Sender = { name: 'Postern', policy: storedPolicy.parse({}) };

/** The default application. Mail can be tested before there is a database. */
async function findSender(setUp: SetUp): Promise<Sender> {
  try {
    const sql = await setUp.database();
    const [row = POSTERN] = await sql.query<{ name: string; policy: unknown }>(
      'select name, policy from applications where is_default',
    );
    return { name: row.name, policy: storedPolicy.parse(row.policy) };
  } catch (error) {
    // Only the first check that loses the database reports it.
    if (isOutage(error)) throw error;
    return POSTERN;
  }
}

function testMail(to: string, application: Sender, publicUrl: string): Mail {
  const rendered = renderMail(mailBrandOf(application), {
    subject: `Test mail from ${application.name}`,
    paragraphs: [
      `The sign-in service at ${new URL(publicUrl).host} can send mail. Its links and codes come from the same sender.`,
      'If this landed in spam, check the SPF, DKIM and DMARC records of the sender’s domain.',
    ],
    footnote: 'An operator sent this with postern doctor. No account was changed.',
  });
  return { to, ...senderFields(application), ...rendered };
}

function notSent(why: string, fix: string): Finding[] {
  return [{ level: 'fault', message: `No mail was sent. ${why}`, fix }];
}

export const testMailCheck: Check = {
  id: 'test-mail',
  title: 'Test mail',
  seconds: 60,

  async run(setUp, signal) {
    const typed = setUp.options.sendTestMail;
    if (typed === undefined) throw new Skipped('Add --send-test-mail ADDRESS to send one.');

    const to = normalizeEmail(typed);
    if (to === null) {
      return notSent(
        'What follows --send-test-mail is not an email address.',
        'Give one plain address, such as dana@example.com.',
      );
    }

    const { smtpUrl: url, mailFrom: from, publicUrl } = setUp.config();
    if (!url) return notSent('There is no mail server.', 'Set SMTP_URL.');

    const mail = testMail(to, await findSender(setUp), publicUrl);
    const sender = smtpSender({ url, from, publicUrl });
    try {
      const reply = showReply(await sender.send(mail, { jobId: newId(), signal }), url);
      const message = `The mail server took a mail from ${mail.senderAddress ?? from} to ${to}. It said: ${reply}\nCheck that it arrives: some services accept a mail first, and refuse it later.`;
      return [{ level: 'ok', message }];
    } catch (error) {
      const { message, fix } = smtpProblemOf(error, url);
      return [{ level: 'fault', message, fix }];
    } finally {
      sender.close();
    }
  },
};
