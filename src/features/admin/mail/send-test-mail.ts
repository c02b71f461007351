import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { senderFields } from '../../../core/messages/queue-mail.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { deliverToInbox } from '../../../platform/messages/inbox.ts';
import { type Mail, mailJob } from '../../../platform/messages/mail/mail-job.ts';
import { smtpSender } from '../../../platform/messages/mail/smtp.ts';
import { showReply, smtpProblemOf } from '../../../platform/messages/mail/smtp-problems.ts';
import { callInApplication } from '../applications/call-in-application.ts';
import { previewInput, renderSample } from './preview-mail.ts';

const testInput = previewInput.extend({ to: emailAddress });

interface TestResult {
  accepted: boolean;
  reply: string;
}

async function deliver(call: Call, mail: Mail): Promise<TestResult> {
  const { smtpUrl: url, mailFrom: from, publicUrl, production } = call.config;
  if (!url) {
    if (production) return { accepted: false, reply: 'There is no mail server. Set SMTP_URL.' };

    await deliverToInbox(call, { ...mail, channel: 'mail' });
    return { accepted: true, reply: 'There is no mail server, so it is in the development inbox.' };
  }

  const sender = smtpSender({ url, from, publicUrl });
  const signal = AbortSignal.timeout(mailJob.attemptSeconds * 1000);
  try {
    const reply = showReply(await sender.send(mail, { jobId: newId(), signal }), url);
    return { accepted: true, reply: `The mail server took it. It said: ${reply}` };
  } catch (error) {
    const { message } = smtpProblemOf(signal.aborted ? signal.reason : error, url);
    return { accepted: false, reply: message };
  } finally {
    sender.close();
  }
}

/**
 * Sends a preview at once, past the queue and with no fallback to the server's sender, so that the
 * operator learns what the mail server makes of it.
 */
export async function sendTestMail(outer: Call, input: unknown): Promise<TestResult> {
  const { to, ...request } = parseInput(testInput, input);
  const call = await callInApplication(outer, request.applicationId);
  const { locale, subject, ...bodies } = await renderSample(call, request);

  const applicationId = call.application.id;
  await call.rateLimits.spend('testMail', applicationId);
  await recordEvent(outer, {
    type: 'mail_template.tested',
    data: { applicationId, kind: request.kind },
  });

  return deliver(call, {
    ...senderFields(call.application),
    ...bodies,
    to,
    language: locale,
    subject: `[Test] ${subject}`,
  });
}
