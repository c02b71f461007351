import type { Call } from '../../core/call/call.ts';
import { maskDestination } from '../../core/factors/factor-kinds.ts';
import { sendMail } from '../../core/mail.ts';
import type { Factor } from '../../db/entities/factor.ts';
import type { User } from '../../db/entities/user.ts';

export function sendFactorNotice(
  tx: Call,
  user: User,
  { kind, destination }: Factor,
  name: 'factorAdded' | 'factorRemoved',
): Promise<void> {
  const masked = destination ? maskDestination(destination) : null;
  return sendMail(tx, user, name, { kind, destination: masked });
}
