import { builtInRoles, OWNER } from '../../../../core/access/permissions.ts';
import { type Position, quote, type Refusal } from '../../row.ts';
import { possibleOwner } from '../import-request.ts';
import type { MemberRecord, OrganizationRecord, Part, RoleRecord } from '../records.ts';
import { chooseSlug, ownSlug } from './choose-slug.ts';
import type { Reading } from './reading.ts';
import { SHARED } from './scratch.ts';

export const PART_SIZE = 500;

export function refusedWith({ file, line }: Position, organization: Position): Refusal {
  const cause = `this member's organization was refused, on ${organization.file}:${organization.line}`;

  return { file, line, cause };
}

/** Yields what the files say of each organization in turn, or the reason why a row cannot go in. */
export function* listParts(reading: Reading): Generator<Part | Refusal> {
  const { scratch } = reading;
  const shared = [...scratch.rolesOf(SHARED)];

  for (const record of scratch.organizations()) {
    const slug = chooseSlug(reading.request, record);
    const organization = { ...record, slug, name: record.name ?? slug };
    const roles = [...scratch.rolesOf(record.key), ...shared];
    const cause = findRoleProblem(reading, roles) ?? claimSlug(reading, record, slug);

    if (record.slug && record.slug !== slug && slug === ownSlug(record)) {
      reading.request.warn(record, 'the slug was respelled with only a-z, 0-9 and hyphens');
    }

    if (cause) {
      yield { file: record.file, line: record.line, cause };
      for (const member of scratch.membersOf(record)) yield refusedWith(member, record);
    } else {
      yield* splitMembers(reading, { organization, roles, members: [], isFirst: true });
    }
  }

  for (const { file, line } of scratch.strays()) {
    yield { file, line, cause: "this row's organization is not in these files, or was refused" };
  }
}

function* splitMembers(reading: Reading, first: Part): Generator<Part> {
  const ownerEmail = possibleOwner(reading.request, first.organization);
  let part = first;

  for (const member of reading.scratch.membersOf(first.organization, ownerEmail)) {
    if (part.members.length === PART_SIZE) {
      yield part;
      part = { ...first, members: [], isFirst: false };
    }

    part.members.push(withPerson(reading, member));
  }

  yield part;
}

function withPerson({ scratch }: Reading, member: MemberRecord): MemberRecord {
  return member.person === undefined ? member : { ...member, ...scratch.person(member.person) };
}

function claimSlug({ scratch }: Reading, organization: OrganizationRecord, slug: string) {
  const rival = scratch.claimSlug(slug, organization);
  if (!rival) return undefined;

  return `${quote(rival.key)} on ${rival.file}:${rival.line} also has the slug ${slug}; if this is another organization, pass --slug ${quote(`${organization.key}=SLUG`)}`;
}

/** Without its row, a built-in role would get its defaults, which may allow more than it did. */
function findRoleProblem({ source, request }: Reading, roles: RoleRecord[]): string | undefined {
  for (const slug of builtInRoles.keys()) {
    if (slug === OWNER) continue;

    const role = roles.find((one) => one.slug === slug);

    if (role?.refused) return `its role ${slug} was refused, on ${role.file}:${role.line}`;
    if (!role && source.listsEveryRole && !request.roles.has(slug)) {
      return `the row of its role ${slug} is missing or was refused`;
    }
  }

  return undefined;
}
