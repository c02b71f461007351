import { z } from 'zod';
import { noteWayIn } from '../../../../core/access/staff.ts';
import type { Call } from '../../../../core/call/call.ts';
import { recheckCredential } from '../../../../core/credentials/recheck-credential.ts';
import { setEnrollment } from '../../../../core/enrollments/enrollments.ts';
import { recordEvent } from '../../../../core/events/record-event.ts';
import { findOrCreateUser } from '../../../../core/users/create-user.ts';
import { discardWaitingSignUp } from '../../../../core/users/discard-sign-up.ts';
import { lockUser } from '../../../../core/users/find-user.ts';
import {
  adminMetadata,
  displayName,
  locale,
  metadata,
} from '../../../../core/users/profile-input.ts';
import { transaction } from '../../../../db/database.ts';
import { User } from '../../../../db/entities/user.ts';
import { conflict } from '../../../../platform/errors/errors.ts';
import { emailAddress } from '../../../../platform/formats/email-address.ts';
import { parseInput } from '../../../../platform/formats/input.ts';
import { externalId, setExternalId } from './external-id.ts';
import { type GivenPassword, hashGivenPassword } from './given-password.ts';
import { sendWelcome } from './welcome.ts';

const newUser = z.object({
  email: emailAddress,
  emailVerified: z.boolean().nullish(),
  displayName: displayName.default(null),
  locale: locale.default(null),
  externalId: externalId.nullish(),
  metadata: metadata.nullish(),
  adminMetadata: adminMetadata.nullish(),
  sendWelcomeMail: z.boolean().nullish(),
});

type NewUserInput = GivenPassword & Partial<Record<keyof z.input<typeof newUser>, unknown>>;

/** Creates a user for an admin. It takes no lock on the directory, so many can run at once. */
export async function createUser(call: Call, input: NewUserInput): Promise<User> {
  const { externalId, adminMetadata, sendWelcomeMail, ...profile } = parseInput(newUser, input);
  const passwordHash = await hashGivenPassword(call, input, profile.email);
  const details = { ...profile, passwordHash, emailVerified: profile.emailVerified ?? false };

  return transaction(call, async (tx) => {
    await recheckCredential(tx);
    await discardWaitingSignUp(tx, details.email);

    const { user, created } = await findOrCreateUser(tx, 'ADMIN', details);
    if (!created) throw conflict('EMAIL_TAKEN', 'A user with that address exists already.');

    await tx.db.em.nativeUpdate(User, user.id, {
      provisionedAt: tx.clock.now(),
      adminMetadata: adminMetadata ?? null,
    });
    if (passwordHash) await noteWayIn(tx, user.id);
    if (externalId) await setExternalId(tx, user.id, externalId);
    if (sendWelcomeMail) await sendWelcome(tx, user);

    // This comes last, since a user limit is checked under a lock that lasts until the commit.
    await recordEvent(tx, { type: 'enrollment.joined', userId: user.id, data: { by: 'admin' } });
    await setEnrollment(tx, user, null, 'ACTIVE');
    return lockUser(tx, user.id);
  });
}
