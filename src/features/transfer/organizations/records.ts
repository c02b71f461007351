import { z } from 'zod';
import { planKeys } from '../../../core/applications/plan-keys.ts';

// What an import has read and checked. These are schemas because they wait on disk between reading
// and storing. A `key` is whatever the files call a thing, and other rows refer to it by that.

const position = { file: z.string(), line: z.number() };
const optional = z.string().optional();
const jsonObject = z.record(z.string(), z.unknown()).optional();
const metadata = { metadata: jsonObject, adminMetadata: jsonObject };

export const organizationRecord = z.object({
  ...position,
  key: z.string(),
  /** Only from Postern's own export, as are the ids of roles and memberships. */
  id: optional,
  externalId: optional,
  name: optional,
  slug: optional,
  requireMfa: z.boolean().optional(),
  onlyApprovedApps: z.boolean().optional(),
  suspended: z.boolean().optional(),
  suspendedAt: z.coerce.date().optional(),
  ...metadata,
  plan: z.object(planKeys).optional(),
  /** How many active members it had when it was exported. */
  seatsUsed: z.number().optional(),
  createdAt: z.coerce.date().optional(),
  /** The old id of the user who made it. */
  creator: optional,
});

export const roleRecord = z.object({
  ...position,
  key: z.string(),
  id: optional,
  slug: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  /** Null leaves a built-in role with its template's permissions. */
  permissions: z.array(z.string()).nullable(),
  /** Whether `--role` chose the slug. */
  renamed: z.boolean(),
  /** A refused role is remembered, so that no other role of its name stands in for it. */
  refused: z.boolean(),
});

export const memberRecord = z.object({
  ...position,
  id: optional,
  /** The user's id in Postern. */
  userId: optional,
  oldUserId: optional,
  email: optional,
  /** The key of the row that says who this is, if the files have users too. */
  person: optional,
  /** The keys of their roles. Left out if the files state none. */
  roles: z.array(z.string()).optional(),
  suspended: z.boolean().optional(),
  home: z.boolean().optional(),
  ...metadata,
  /** Whether they had the powers of an owner, in a system that has no such role. */
  mayOwn: z.boolean().optional(),
  createdAt: z.coerce.date().optional(),
});

export const personRecord = z.object({ oldUserId: optional, email: optional });

export type OrganizationRecord = z.infer<typeof organizationRecord>;
export type RoleRecord = z.infer<typeof roleRecord>;
export type MemberRecord = z.infer<typeof memberRecord>;
export type PersonRecord = z.infer<typeof personRecord>;

export function unlessEmpty(value: Record<string, unknown> = {}): Record<string, unknown> | null {
  return Object.keys(value).length > 0 ? value : null;
}

/** An organization with its roles and some of its members. A large one has many parts. */
export interface Part {
  organization: OrganizationRecord & { name: string; slug: string };
  roles: RoleRecord[];
  members: MemberRecord[];
  isFirst: boolean;
}
