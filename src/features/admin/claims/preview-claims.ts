import { z } from 'zod';
import type { LiveSession } from '../../../core/call/actor.ts';
import type { Call } from '../../../core/call/call.ts';
import { assembleClaims } from '../../../core/claims/assemble-claims.ts';
import type { Claims } from '../../../core/claims/claim-names.ts';
import { measureClaims } from '../../../core/claims/token-size.ts';
import { readInOrganization, type TokenHolder } from '../../../core/sessions/read-sessions.ts';
import { draftClaims, subjectOf } from '../../../core/sessions/token-claims.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { badInput, notFound, type TokenSize } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { callInApplication } from '../applications/call-in-application.ts';
import { readClaimTemplate } from './claim-templates.ts';
import { type DescribedTemplate, describeTemplate } from './describe-template.ts';
import { claimTemplate } from './template-input.ts';

const previewInput = z.object({
  applicationId: z.string().nullish(),
  template: claimTemplate.nullish(),
  userId: z.guid('Must be the id of a user.'),
  organizationId: z.guid('Must be the id of an organization.').nullish(),
});

export interface ClaimsPreview extends Pick<DescribedTemplate, 'untrustedValues'> {
  claims: Claims;
  omitted: string[];
  fits: boolean;
  size: TokenSize;
}

/** A session by password, with a second factor if the organization requires one. */
function imagineSession(call: Call, organization: Organization | null): LiveSession {
  const mfa = organization?.requireMfa ?? false;
  const now = call.clock.now();

  return {
    id: newId(),
    applicationId: call.application.id,
    organizationId: organization?.id ?? null,
    deviceId: null,
    clientId: null,
    access: null,
    method: 'PASSWORD',
    amr: mfa ? ['pwd', 'otp'] : ['pwd'],
    mfa,
    rememberMe: false,
    authTime: now,
    expiresAt: now,
  };
}

async function imagineHolder(call: Call, userId: string, id?: string | null): Promise<TokenHolder> {
  const { em } = call.db;
  const { directoryId } = call.application;

  const user = await em.findOne(User, { id: userId, directoryId, status: { $ne: 'DELETED' } });
  if (!user) throw notFound('user');

  const found = id ? await em.findOne(Organization, { id, directoryId, deletedAt: null }) : null;
  if (id && !found) throw notFound('organization');

  const standing = await readInOrganization(call, user.id, found?.id ?? null);
  return { kind: 'user', user, session: imagineSession(call, found), ...standing };
}

/** Shows what a template gives one user. It signs nothing, changes nothing and calls no hook. */
export async function previewClaims(outer: Call, input: unknown): Promise<ClaimsPreview> {
  const { applicationId, userId, organizationId, ...draft } = parseInput(previewInput, input);
  const call = await callInApplication(outer, applicationId);
  const template = draft.template ?? (await readClaimTemplate(call)) ?? {};

  const holder = await imagineHolder(call, userId, organizationId);
  const subject = subjectOf(call, holder);
  if (organizationId && !subject.rights.organizationId) {
    throw badInput('organizationId', 'Must be an organization that the user can enter.');
  }

  const own = draftClaims(call, holder);
  const { all, custom, omitted, fits } = assembleClaims({ template, subject, own, added: {} });
  return {
    claims: custom,
    untrustedValues: describeTemplate(template).untrustedValues,
    omitted,
    fits,
    size: measureClaims(all, custom),
  };
}
