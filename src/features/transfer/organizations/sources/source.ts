import type { OrganizationPermission } from '../../../../core/access/permissions.ts';
import type { DateOrder } from '../../fields/parse-date.ts';
import { text } from '../../fields/read-field.ts';
import type { FileLayout } from '../../files/open-rows.ts';
import { type Fields, type Position, RowError } from '../../row.ts';
import type { MemberRecord, OrganizationRecord, PersonRecord } from '../records.ts';

export interface OrganizationDraft extends Omit<OrganizationRecord, keyof Position> {
  kind: 'organization';
  /** The domains or providers through which its people had to sign in. */
  requiredSso?: string[];
}

export interface RoleDraft {
  kind: 'role';
  /** The organization's key. Without one, every organization gets the role. */
  organization?: string;
  key: string;
  /** What to make the slug from, if not the key. */
  stem?: string;
  id?: string;
  name?: string;
  description?: string;
  permissions: string[] | null;
}

export interface MemberDraft extends Omit<MemberRecord, keyof Position> {
  kind: 'member';
  organization: string;
}

interface PersonDraft extends PersonRecord {
  kind: 'person';
  key: string;
}

export type Draft = OrganizationDraft | RoleDraft | MemberDraft | PersonDraft;

export interface ReadContext {
  dateOrder?: DateOrder;
  warn(message: string): void;
}

/** How another system's permissions become Postern's. */
interface ForeignPermissions {
  /** What every member could do there, whatever their roles. */
  everyone: readonly OrganizationPermission[];
  /** The counterparts of one of that system's own permissions. Undefined for a team's own. */
  counterparts?(key: string): readonly OrganizationPermission[] | undefined;
  /** How a team's own permission is spelled in `POSTERN_PERMISSIONS`. */
  respell(key: string): string;
}

/** How one system's export becomes organizations, roles and members. */
export interface Source extends FileLayout {
  dateFields: readonly string[];
  /** What these files cannot carry. Every import says it. */
  leavesOut?: string;
  /** Left out if the files name Postern's permissions. */
  permissions?: ForeignPermissions;
  /** The slug of the role in Postern that a key means, even if the files do not define it. */
  sameRole?(key: string): string | undefined;
  /** Roles that the system defines in its code, and so are in no file. */
  defaultRoles?: readonly RoleDraft[];
  /** Whether the files define the built-in roles too, so that a missing one is a lost row. */
  listsEveryRole?: boolean;
  read(fields: Fields, context: ReadContext): Iterable<Draft>;
}

export function required(fields: Fields, name: string): string {
  const value = text(fields, name);
  if (value === undefined) throw new RowError(`${name} is missing; check --from`);

  return value;
}
