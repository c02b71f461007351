import { builtInRoles, SUPERADMIN } from '../../access/permissions.ts';
import { planOf } from '../../plans/plan.ts';
import type { ClaimSubject } from '../subject.ts';

/** `ORGANIZATION` stands for a customer's own admins. Any user may be one, of a new organization. */
export type Writer = 'USER' | 'ORGANIZATION';

export interface Source {
  read(subject: ClaimSubject): unknown;
  /** Whether a path may go on into it. */
  hasKeys?: boolean;
  /** Who can write it besides the backend. The name of such a source starts with `untrusted.`. */
  writer?: Writer;
}

/** A session may name an organization that its token lacks, as when it still owes a second factor. */
function organizationOf({ rights, facts }: ClaimSubject) {
  return rights.organizationId ? facts?.organization : null;
}

function membershipOf({ rights, facts }: ClaimSubject) {
  return rights.organizationId ? facts?.membership : null;
}

function activePlan(subject: ClaimSubject) {
  const organization = organizationOf(subject);
  return organization && planOf(organization);
}

/** The slugs that mean the same in every organization, since no customer chose them. */
function operatorRoles(subject: ClaimSubject): string[] {
  const templateRoles = membershipOf(subject)?.templateRoles ?? [];
  const known = [SUPERADMIN, ...builtInRoles.keys(), ...templateRoles];
  return subject.rights.roleSlugs.filter((slug) => known.includes(slug));
}

const value = (read: Source['read'], writer?: Writer): Source => ({ read, writer });
const object = (read: Source['read'], writer?: Writer): Source => ({ read, writer, hasKeys: true });

/** Everything that a placeholder can name. */
export const sources = new Map<string, Source>(
  Object.entries({
    'user.id': value(({ user }) => user.id),
    'user.email': value(({ user }) => (user.emailVerified ? user.email : null)),
    'user.emailVerified': value(({ user }) => user.emailVerified),
    'user.externalId': value(({ facts }) => facts?.user.externalId),
    'user.superadmin': value(({ user }) => user.superadmin),
    'user.adminMetadata': object(({ facts }) => facts?.user.adminMetadata),
    'session.mfa': value(({ mfa }) => mfa),
    'organization.id': value(({ rights }) => rights.organizationId),
    'organization.externalId': value((subject) => organizationOf(subject)?.externalId),
    'organization.adminMetadata': object((subject) => organizationOf(subject)?.adminMetadata),
    'organization.plan.features': value((subject) => activePlan(subject)?.features),
    'organization.plan.seatLimit': value((subject) => activePlan(subject)?.seatLimit),
    'organization.plan.allowSso': value((subject) => activePlan(subject)?.allowSso),
    'organization.plan.allowScim': value((subject) => activePlan(subject)?.allowScim),
    'membership.adminMetadata': object((subject) => membershipOf(subject)?.adminMetadata),
    roles: value(operatorRoles),
    permissions: value(({ rights }) => rights.permissions),

    'untrusted.user.email': value(({ user }) => user.email, 'USER'),
    'untrusted.user.displayName': value(({ user }) => user.displayName, 'USER'),
    'untrusted.user.locale': value(({ user }) => user.locale, 'USER'),
    'untrusted.user.metadata': object(({ user }) => user.metadata, 'USER'),
    'untrusted.organization.name': value(
      (subject) => organizationOf(subject)?.name,
      'ORGANIZATION',
    ),
    'untrusted.organization.slug': value(
      (subject) => organizationOf(subject)?.slug,
      'ORGANIZATION',
    ),
    'untrusted.organization.metadata': object(
      (subject) => organizationOf(subject)?.metadata,
      'ORGANIZATION',
    ),
    'untrusted.membership.metadata': object(
      (subject) => membershipOf(subject)?.metadata,
      'ORGANIZATION',
    ),
    'untrusted.roles': value(({ rights }) => rights.roleSlugs, 'ORGANIZATION'),
  }),
);
