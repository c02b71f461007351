import { randomBytes, randomUUID } from 'node:crypto';
import type { AdminOperations } from '@postern/client/admin';
import type { Connection } from '../connection.ts';
import { refuseUnknownOptions } from '../known-options.ts';
import { type Account, signIn, type TestSession } from './sign-in.ts';
import { type StorageState, storageStateOf } from './storage-state.ts';

type Metadata = Record<string, unknown>;

export interface UserOptions {
  /** By default a new address at example.com. */
  email?: string;
  password?: string;
  displayName?: string;
  metadata?: Metadata;
  adminMetadata?: Metadata;
  /** An organization to join. */
  organizationId?: string | null;
  /** A new organization. `roles` or `features` without `organizationId` make one too. */
  organizationName?: string;
  /** By default `owner` of a new organization, and `member` of one that exists. */
  roles?: string[];
  /** Replaces the features of the organization's plan. */
  features?: string[];
  /** Gives the user an authenticator app. Where the application requires MFA, every user gets one. */
  mfa?: boolean;
}

export interface TestUser extends TestSession {
  id: string;
  email: string;
  password: string;
  organizationId: string | null;
  /** The secret of their authenticator app, in base 32. */
  readonly totpSecret: string | null;
  /** Opens another session. */
  signIn(): Promise<TestSession>;
  /** Opens another session, for one browser context of Playwright. */
  storageState(): Promise<StorageState>;
}

const OPTIONS = [
  'email',
  'password',
  'displayName',
  'metadata',
  'adminMetadata',
  'organizationId',
  'organizationName',
  'roles',
  'features',
  'mfa',
];
const OWNER = 'owner';

const newEmail = () => `user-${randomUUID().slice(0, 13)}@example.com`;

/** Passes the strictest rules that a policy can have, with 128 characters. */
const newPassword = () => `Aa1!${randomBytes(62).toString('hex')}`;

async function foundOrganization(
  admin: AdminOperations,
  name: string,
  ownerId?: string,
): Promise<string> {
  const owner =
    ownerId ?? (await admin.createUser({ email: newEmail(), emailVerified: true })).user.id;
  return (await admin.createOrganizationForOwner({ name, ownerId: owner })).organization.id;
}

async function joinOrganization(
  admin: AdminOperations,
  userId: string,
  {
    organizationId: existing,
    organizationName = 'Test organization',
    roles,
    features,
  }: UserOptions,
): Promise<string> {
  const roleSlugs = roles ?? [existing ? 'member' : OWNER];
  const isFounder = !existing && roleSlugs.includes(OWNER);

  const organizationId =
    existing ?? (await foundOrganization(admin, organizationName, isFounder ? userId : undefined));

  if (!isFounder) await admin.addMember({ organizationId, userId, roleSlugs });
  else if (roleSlugs.length > 1) await admin.setMemberRoles({ organizationId, userId, roleSlugs });

  if (features) await admin.setOrganizationPlan({ organizationId, features });
  return organizationId;
}

export async function createUser(
  connection: Connection,
  admin: AdminOperations,
  options: UserOptions = {},
): Promise<TestUser> {
  refuseUnknownOptions('createUser', options, OPTIONS);
  const { displayName, metadata, adminMetadata, password = newPassword() } = options;
  const profile = { email: options.email ?? newEmail(), displayName, metadata, adminMetadata };
  const { id, email } = (await admin.createUser({ ...profile, password, emailVerified: true }))
    .user;

  const isMember =
    options.organizationId ?? options.organizationName ?? options.roles ?? options.features;
  const organizationId = isMember ? await joinOrganization(admin, id, options) : null;
  const account: Account = {
    email,
    password,
    organizationId,
    wantsMfa: options.mfa ?? false,
    totpSecret: null,
    recoveryCodes: [],
  };

  // One at a time, since a new mailed code or set of recovery codes replaces the last.
  let last: Promise<unknown> = Promise.resolve();
  function signInAgain(): Promise<TestSession> {
    const next = last.then(() => signIn(connection, account));
    last = next.catch(() => {});
    return next;
  }

  return {
    ...(await signInAgain()),
    id,
    email,
    password,
    organizationId,
    // A later sign-in adds the app, if MFA has become required.
    get totpSecret() {
      return account.totpSecret;
    },
    signIn: signInAgain,
    storageState: async () => storageStateOf(connection, (await signInAgain()).refreshToken),
  };
}
