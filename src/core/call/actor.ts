import type { ApiKey } from '../../db/entities/organization.ts';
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

/** Who is calling, as the database says now. An operator runs a command on the server. */
export type Actor = { kind: 'anonymous' } | { kind: 'operator' } | UserActor | ApiKeyActor;

export const anonymous: Actor = { kind: 'anonymous' };
