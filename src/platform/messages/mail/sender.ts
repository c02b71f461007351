import addressparser from 'nodemailer/lib/addressparser';
import type { Mail } from './mail-job.ts';

/**
 * Says whom a mail is from. A name in POSTERN_MAIL_FROM belongs to the address there, so an
 * application with an address of its own does not inherit it.
 */
export function senderOf(
  mailFrom: string,
  { fromName, senderName, senderAddress }: Pick<Mail, 'fromName' | 'senderName' | 'senderAddress'>,
): { name: string; address: string } {
  if (senderAddress) return { name: senderName ?? fromName, address: senderAddress };
  if (!mailFrom.includes('<')) return { name: senderName ?? fromName, address: mailFrom };

  const [server] = addressparser(mailFrom, { flatten: true });
  return { name: senderName ?? server?.name ?? '', address: server?.address ?? mailFrom };
}
