import { mailJob } from '../../../../platform/messages/mail/mail-job.ts';
import { smsJob } from '../../../../platform/messages/sms/sms-job.ts';
import { queueCheck } from './job-queue.ts';

export const mailQueueCheck = queueCheck('mail-queue', 'Mail queue', {
  name: mailJob.name,
  noun: 'mail',
  settings: 'SMTP_URL and POSTERN_MAIL_FROM',
});

export const smsQueueCheck = queueCheck('sms-queue', 'SMS queue', {
  name: smsJob.name,
  noun: 'text message',
  settings: 'the TWILIO_ settings',
});
