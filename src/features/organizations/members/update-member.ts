import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { Membership } from '../../../db/entities/organization.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changedMetadata, metadataUpdate } from '../metadata/change-metadata.ts';
import { readMetadata } from '../metadata/read-metadata.ts';
import { changeMember, type MemberKey } from './change-member.ts';
import type { Member } from './list-members.ts';

export function updateMember(
  call: Call,
  input: MemberKey & { expectedVersion?: number | null },
): Promise<Member> {
  const update = parseInput(metadataUpdate, input);

  return changeMember(call, input, async (tx, membership) => {
    const { id, organizationId, userId, version } = membership;
    checkVersion(membership, input.expectedVersion);

    const changes = await changedMetadata(update, () => readMetadata(tx, 'memberships', id));
    const fields = Object.keys(changes);
    if (fields.length === 0) return;

    await tx.db.em.nativeUpdate(Membership, id, { ...changes, version: version + 1 });
    await recordEvent(tx, { type: 'member.updated', organizationId, userId, data: { fields } });
  });
}
