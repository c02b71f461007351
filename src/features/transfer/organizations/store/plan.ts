import type { Call } from '../../../../core/call/call.ts';
import type { Membership, Organization, Role } from '../../../../db/entities/organization.ts';
import { newId } from '../../../../platform/crypto/ids.ts';
import type { Position, Refusal } from '../../row.ts';
import type { ImportRequest } from '../import-request.ts';
import { type MemberRecord, unlessEmpty } from '../records.ts';
import type { Source } from '../sources/source.ts';
import type { Account } from './find-account.ts';
import type { State } from './load-state.ts';

/** What a batch writes and reports. Nothing is reported until it has been written. */
export interface Plan {
  organizations: Omit<Organization, 'version' | 'deletedAt'>[];
  roles: Omit<Role, 'version'>[];
  members: Membership[];
  organizationsThere: number;
  membersThere: number;
  refusals: Refusal[];
  warnings: [Position, string][];
}

/** The organization that members go into. */
export interface Target {
  id: string;
  roles: Map<string, Pick<Role, 'slug' | 'permissions'>>;
  /** Whether it takes new members. */
  isOpen: boolean;
  /** Infinity if it has no seat limit. */
  freeSeats: number;
}

/** Someone who can become a member. */
export interface Joiner {
  member: MemberRecord;
  account: Account;
  roleSlugs: string[];
}

export interface Planning {
  call: Call;
  request: ImportRequest;
  source: Source;
  state: State;
  plan: Plan;
}

export function emptyPlan(): Plan {
  const rows = { organizations: [], roles: [], members: [] };

  return { ...rows, organizationsThere: 0, membersThere: 0, refusals: [], warnings: [] };
}

export function refuse({ plan }: Planning, { file, line }: Position, cause: string): undefined {
  plan.refusals.push({ file, line, cause });
}

/** The columns of metadata, in which an empty object is stored as null. */
export function metadataOf(record: Pick<MemberRecord, 'metadata' | 'adminMetadata'>) {
  return {
    metadata: unlessEmpty(record.metadata),
    adminMetadata: unlessEmpty(record.adminMetadata),
  };
}

/** Keeps an id from Postern's own export, unless another directory of this server has it. */
export function chooseId({ state }: Planning, wanted: string | undefined): string {
  const id = wanted === undefined || state.takenIds.has(wanted) ? newId() : wanted;
  state.takenIds.add(id);

  return id;
}
