import type { AdminKey } from '../../db/entities/admin-key.ts';
import type { ApiKey } from '../../db/entities/organization.ts';
import type { ServiceKey } from '../../db/entities/revocation.ts';
import type { Session } from '../../db/entities/session.ts';
import type { User } from '../../db/entities/user.ts';

/** A user's row without its credentials. */
export type Profile = Pick<
  User,
  | 'id'
  | 'directoryId'
  | 'email'
  | 'emailVerified'
  | 'displayName'
  | 'locale'
  | 'metadata'
  | 'status'
  | 'superadmin'
  | 'mfaRequired'
  | 'version'
  | 'createdAt'
>;

export type LiveSession = Pick<
  Session,
  | 'id'
  | 'applicationId'
  | 'organizationId'
  | 'deviceId'
  | 'clientId'
  | 'access'
  | 'method'
  | 'amr'
  | 'mfa'
  | 'authTime'
  | 'rememberMe'
  | 'expiresAt'
>;

export interface UserActor {
  kind: 'user';
  user: Profile;
  session: LiveSession;
}

export interface ApiKeyActor {
  kind: 'apiKey';
  key: ApiKey;
}

/** A backend that runs a directory. */
export interface AdminKeyActor {
  kind: 'adminKey';
  key: AdminKey;
}

/** A backend that holds a service key, such as a subgraph that follows the revocation feed. */
export interface ServiceActor {
  kind: 'service';
  key: Pick<ServiceKey, 'id' | 'lastUsedAt' | 'renewsSessions'>;
}

/**
 * Who is calling, according to the database. An operator is someone who runs a command on the
 * server. Do not branch on `kind`. Use `traitsOf`, which the compiler forces to handle every kind.
 */
export type Actor =
  | { kind: 'anonymous' }
  | { kind: 'operator' }
  | UserActor
  | ApiKeyActor
  | AdminKeyActor
  | ServiceActor;

export const anonymous: Actor = { kind: 'anonymous' };
