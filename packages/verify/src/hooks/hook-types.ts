type Metadata = Record<string, unknown>;

export type HookKind = 'BEFORE_USER_CREATED' | 'BEFORE_SIGN_IN' | 'BEFORE_TOKEN';

export type SignInMethod =
  'PASSWORD' | 'MAGIC_LINK' | 'EMAIL_CODE' | 'PASSKEY' | 'OAUTH' | 'SSO' | 'INVITATION';

export interface HookUser {
  id: string;
  email: string;
  /** If false, anyone may have typed the address. Give nothing on the strength of it. */
  emailVerified: boolean;
  displayName: string | null;
  locale: string | null;
  externalId: string | null;
  /** Users write this themselves, so do not trust it. */
  metadata: Metadata;
  adminMetadata: Metadata;
}

/** The OAuth client that a grant is for. */
export interface HookClient {
  id: string;
  thirdParty: boolean;
}

export interface HookOrganization {
  id: string;
  name: string;
  slug: string;
  externalId: string | null;
  features: string[];
  /** The organization's own admins write this, so do not trust it. */
  metadata: Metadata;
  adminMetadata: Metadata;
}

/** What each kind of hook is told. */
export interface HookData {
  BEFORE_USER_CREATED: {
    /** `id` is the one that the user gets, if they are created. */
    user: HookUser;
    method: SignInMethod;
    /** The organization that the sign-up asks to create. */
    organizationName: string | null;
  };
  BEFORE_SIGN_IN: {
    user: HookUser;
    method: SignInMethod;
    amr: string[];
    mfa: boolean;
    organizationId: string | null;
    client: HookClient | null;
    firstSignIn: boolean;
    /** True if the person proved nothing now, because the browser was signed in already. */
    fromBrowserSession: boolean;
    riskReasons: ('NEW_DEVICE' | 'ATYPICAL_LOCATION')[];
  };
  BEFORE_TOKEN: {
    user: HookUser;
    sessionId: string;
    mfa: boolean;
    client: HookClient | null;
    organization: HookOrganization | null;
    membership: { metadata: Metadata; adminMetadata: Metadata } | null;
    roles: string[];
    permissions: string[];
  };
}

/** The body of a call to a hook. Without `Kind` it is a union, which `type` narrows. */
export type HookCall<Kind extends HookKind = HookKind> = {
  [One in Kind]: {
    id: string;
    type: One;
    timestamp: string;
    /** True for a test call, which is about a made-up user. */
    test: boolean;
    directoryId: string;
    applicationId: string;
    request: { ip: string | null; userAgent: string | null; country: string | null };
    data: HookData[One];
  };
}[Kind];

/** Each key replaces the user's key of that name, and null removes it. */
interface MetadataChanges {
  metadata?: Metadata;
  adminMetadata?: Metadata;
  claims?: never;
}

interface Additions {
  BEFORE_USER_CREATED: MetadataChanges;
  BEFORE_SIGN_IN: MetadataChanges;
  BEFORE_TOKEN: { claims?: Record<string, unknown>; metadata?: never; adminMetadata?: never };
}

/** `message` is shown to the person, as plain text of at most 300 characters. */
export type HookAnswer<Kind extends HookKind = HookKind> =
  { allow: false; message?: string } | ({ allow: true } & Additions[Kind]);
