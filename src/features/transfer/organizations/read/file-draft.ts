import { MAX_NAME_LENGTH } from '../../../../core/access/organization-input.ts';
import { OWNER } from '../../../../core/access/permissions.ts';
import { normalizeEmail } from '../../../../platform/formats/email-address.ts';
import { checkMetadata } from '../../fields/check-metadata.ts';
import { cleanId, cleanLine } from '../../fields/clean-text.ts';
import { type Position, quote, RowError } from '../../row.ts';
import { type OrganizationRecord, type PersonRecord, unlessEmpty } from '../records.ts';
import type { Draft, MemberDraft, OrganizationDraft } from '../sources/source.ts';
import { cleanUuid } from './clean-uuid.ts';
import { fileRole } from './file-role.ts';
import { chosenRole, type Reading } from './reading.ts';

/** Applies the checks that all sources share, and keeps what passes. Throws a `RowError` if not. */
export function fileDraft(reading: Reading, position: Position, draft: Draft): void {
  if (draft.kind === 'organization') fileOrganization(reading, position, draft);
  else if (draft.kind === 'role') fileRole(reading, position, draft);
  else if (draft.kind === 'member') fileMember(reading, position, draft);
  else reading.scratch.putPerson(draft.key, cleanPerson(draft));
}

function fileOrganization(reading: Reading, position: Position, draft: OrganizationDraft): void {
  checkRequiredSso(reading, position, draft);
  checkMetadata(draft, (message) => reading.request.warn(position, message));

  const record = {
    ...draft,
    ...position,
    id: cleanUuid('the id', draft.id),
    key: cleanId('the organization', draft.key),
    externalId: draft.externalId && cleanId('the old id', draft.externalId),
    name: cleanLine('the name', draft.name, MAX_NAME_LENGTH) ?? undefined,
  };
  const { scratch } = reading;
  const earlier = scratch.organization(record.key);

  // Required MFA holds even if the row that states it is refused for another name.
  if (earlier && record.requireMfa) scratch.putOrganization({ ...earlier, requireMfa: true });

  scratch.putOrganization(earlier ? merge(earlier, record) : record);
}

function checkRequiredSso({ request }: Reading, position: Position, draft: OrganizationDraft) {
  if (!draft.requiredSso?.length) return;

  const lost = `${quote(draft.slug ?? draft.key)} signs people in by SSO (${quote(draft.requiredSso.join(', '))}), which does not come along`;

  if (!request.dropRequiredSso) {
    throw new RowError(
      `${lost}, so a password or a mailed link would let them in; pass --drop-required-sso, and set it up again before people sign in`,
    );
  }

  request.warn(position, `${lost}; set it up again before people sign in`);
}

/** Many rows may describe one organization. Each may add to the others, but not contradict them. */
function merge(earlier: OrganizationRecord, later: OrganizationRecord): OrganizationRecord {
  for (const field of ['name', 'slug'] as const) {
    if (earlier[field] && later[field] && earlier[field] !== later[field]) {
      throw new RowError(
        `this organization has the ${field} ${quote(later[field])} here, but ${quote(earlier[field])} on ${earlier.file}:${earlier.line}`,
      );
    }
  }

  return {
    ...later,
    ...earlier,
    requireMfa: earlier.requireMfa || later.requireMfa,
    metadata: unlessEmpty(earlier.metadata) ?? later.metadata,
    adminMetadata: unlessEmpty(earlier.adminMetadata) ?? later.adminMetadata,
    suspended: earlier.suspended || later.suspended,
    onlyApprovedApps: earlier.onlyApprovedApps || later.onlyApprovedApps,
  };
}

/** Leaves out an address that Postern cannot hold, since no account has it. */
function cleanPerson({ oldUserId, email }: PersonRecord): PersonRecord {
  return {
    oldUserId: oldUserId && cleanId("the user's old id", oldUserId),
    email: (email && normalizeEmail(email)) ?? undefined,
  };
}

function fileMember(reading: Reading, position: Position, draft: MemberDraft): void {
  checkMetadata(draft, (message) => reading.request.warn(position, message));

  const { source, scratch } = reading;
  const member = {
    ...draft,
    ...position,
    ...cleanPerson(draft),
    id: cleanUuid('the id', draft.id),
    userId: cleanUuid("the user's id", draft.userId),
  };

  // Going by the id alone would skip the check that it is on the account with this address.
  if (draft.email && !member.email) {
    throw new RowError(`${quote(draft.email)} is not one valid email address`);
  }
  if (!member.oldUserId && !member.person && !member.email) {
    throw new RowError('no email or user_id');
  }

  const owns = draft.roles?.some(
    (key) => (chosenRole(reading, key) ?? source.sameRole?.(key)) === OWNER,
  );
  const twin = scratch.putMember(draft.organization, member, owns === true);

  if (twin) {
    throw new RowError(
      `this member is also on ${twin.file}:${twin.line}; one row must have all their roles`,
    );
  }
}
