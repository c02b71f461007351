import { queueMail } from '../../../src/core/messages/queue-mail.ts';

/** Queues a mail of no kind, for tests of delivery. */
export function queuePlainMail(
  call,
  email,
  { class: mailClass = 'notice', subject = 'Hello' } = {},
) {
  return queueMail(call, { email }, { class: mailClass, subject, text: subject, html: subject });
}
