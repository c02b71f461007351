import { z } from 'zod';
import { requireActive } from '../../../core/applications/application.ts';
import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { hashInviteCode, newInviteCode } from '../../../core/enrollments/invite-codes.ts';
import { recordEvent, recordEvents } from '../../../core/events/record-event.ts';
import { sendMail } from '../../../core/mail.ts';
import { findRecipient } from '../../../core/messages/recipient.ts';
import { checkEmailDomain } from '../../../core/users/email-domains.ts';
import { transaction } from '../../../db/database.ts';
import { InviteCode } from '../../../db/entities/invite-code.ts';
import { lockName } from '../../../db/queries/lock-name.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { isId, newId } from '../../../platform/crypto/ids.ts';
import { badInput, notFound } from '../../../platform/errors/errors.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { lineOfText, parseInput } from '../../../platform/formats/input.ts';
import { callInApplication } from './call-in-application.ts';

const DEFAULT_DAYS = 7;
const MAX_DAYS = 366;
/** A mailed code also signs its recipient in, so it must expire sooner than other codes. */
const MAX_DAYS_WHEN_MAILED = 30;
const USES = 'Must be a whole number from 1 to 1000000.';

const createInput = z
  .object({
    applicationId: z.string().nullish(),
    email: emailAddress.nullish(),
    label: lineOfText(100).nullish(),
    maxUses: z.int(USES).min(1, USES).max(1_000_000, USES).nullish(),
    expiresAt: z.date('Must be a time.').nullish(),
  })
  .refine(({ email, maxUses }) => !email || (maxUses ?? 1) === 1, {
    path: ['maxUses'],
    message: 'Must be 1 for a code with an address.',
  });

function checkExpiry({ createdAt, expiresAt, email }: InviteCode): void {
  const days = email ? MAX_DAYS_WHEN_MAILED : MAX_DAYS;
  if (expiresAt > createdAt && expiresAt <= addSeconds(createdAt, days * DAY)) return;

  throw badInput('expiresAt', `Must be in the future, and at most ${days} days away.`);
}

async function revoke(
  tx: Call,
  filter: { id: string } | { email: string; uses: 0 },
): Promise<void> {
  const revoked = await tx.db.kysely
    .updateTable('invite_codes')
    .set({ revokedAt: tx.clock.now() })
    .where('applicationId', '=', tx.application.id)
    .where((eb) => eb.and(filter))
    .where('revokedAt', 'is', null)
    .returning('id as inviteCodeId')
    .execute();
  await recordEvents(
    tx,
    revoked.map((data) => ({ type: 'invite_code.revoked', data })),
  );
}

/** Mails the code, and revokes any unused code that was sent to the same address. */
async function mailCode(tx: Call, email: string, code: string, expiresAt: Date): Promise<void> {
  const { id, policy } = requireActive(tx.application);

  await lockName(tx, `${id}:${email}`);
  await revoke(tx, { email, uses: 0 });

  const link = policy.signInUrl && withParameters(policy.signInUrl, { token: code });
  const recipient = await findRecipient(tx, email);
  await sendMail(tx, recipient, 'inviteCode', { code, link, email, expiresAt });
}

/**
 * The code is revealed only once. If it is for an address, it is mailed there and not returned.
 * Otherwise it is returned to the caller.
 */
export function createInviteCode(
  call: Call,
  input: unknown,
): Promise<{ inviteCode: InviteCode; code: string | null }> {
  const { applicationId, email, label, maxUses, expiresAt } = parseInput(createInput, input);

  return transaction(call, async (outer) => {
    const tx = await callInApplication(outer, applicationId);
    const code = newInviteCode();
    const now = tx.clock.now();

    const terms = {
      maxUses: maxUses ?? 1,
      expiresAt: expiresAt ?? addSeconds(now, DEFAULT_DAYS * DAY),
    };
    const inviteCode = {
      ...terms,
      id: newId(),
      applicationId: tx.application.id,
      codeHash: hashInviteCode(tx, code),
      email: email ?? null,
      label: label ?? null,
      uses: 0,
      createdAt: now,
      revokedAt: null,
    };
    checkExpiry(inviteCode);
    if (email) checkEmailDomain(tx.application, email);

    if (email) await mailCode(tx, email, code, terms.expiresAt);
    await tx.db.em.insert(InviteCode, inviteCode);
    await recordEvent(tx, {
      type: 'invite_code.created',
      data: { inviteCodeId: inviteCode.id, ...terms },
    });
    return { inviteCode, code: email ? null : code };
  });
}

/**
 * Users whom the code has enrolled stay enrolled. Users who entered it at sign-up but have not
 * signed in yet will not be enrolled by it.
 */
export function revokeInviteCode(
  call: Call,
  { applicationId, inviteCodeId: id }: { applicationId?: string | null; inviteCodeId: string },
): Promise<void> {
  return transaction(call, async (outer) => {
    const tx = await callInApplication(outer, applicationId);
    const known =
      isId(id) && (await tx.db.em.findOne(InviteCode, { id, applicationId: tx.application.id }));
    if (!known) throw notFound('invite code');

    await revoke(tx, { id });
  });
}

export async function listInviteCodes(
  call: Call,
  request: PageRequest & { applicationId?: string | null },
): Promise<Page<InviteCode>> {
  const { application } = await callInApplication(call, request.applicationId);

  return findPage(request, (after, options) =>
    call.db.em.find(InviteCode, { applicationId: application.id, ...after }, options),
  );
}

export type InviteCodeStatus = 'ACTIVE' | 'USED_UP' | 'EXPIRED' | 'REVOKED';

export function statusOfInviteCode(code: InviteCode, now: Date): InviteCodeStatus {
  if (code.revokedAt) return 'REVOKED';
  if (code.uses >= code.maxUses) return 'USED_UP';
  return code.expiresAt > now ? 'ACTIVE' : 'EXPIRED';
}
