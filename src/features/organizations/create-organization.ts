import type { z } from 'zod';
import { foundOrganization } from '../../core/access/found-organization.ts';
import { newOrganization } from '../../core/access/organization-input.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import { lockUser } from '../../core/users/find-user.ts';
import { transaction } from '../../db/database.ts';
import type { Organization } from '../../db/entities/organization.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden, unauthenticated } from '../../platform/errors/errors.ts';
import { parseInput } from '../../platform/formats/input.ts';

export function requireVerifiedAddress(user: { emailVerified: boolean }): void {
  if (!user.emailVerified) throw forbidden('EMAIL_UNVERIFIED', errorTexts.emailUnverified());
}

export function requireCreationAllowed({ application }: Call): void {
  if (application.policy.allowOrganizationCreation) return;
  throw forbidden('ORGANIZATION_CREATION_NOT_ALLOWED', errorTexts.organizationCreationNotAllowed());
}

export async function createOrganization(
  call: Call,
  input: z.input<typeof newOrganization>,
): Promise<Organization> {
  const details = parseInput(newOrganization, input);
  const { user } = signedInUser(call);
  if (!user.superadmin) requireCreationAllowed(call);
  requireVerifiedAddress(user);
  await call.rateLimits.spend('createOrganization', user.id);

  return transaction(call, async (tx) => {
    const owner = await lockUser(tx, user.id);
    if (owner.status !== 'ACTIVE') throw unauthenticated(errorTexts.sessionEnded());

    return foundOrganization(tx, owner, details, { exact: details.slug !== null, home: false });
  });
}
