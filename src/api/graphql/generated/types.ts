import type { Upload } from '../uploads/upload.ts';
import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { UserParent, BrowserSessionParent, AdminKeyParent, ApiKeyParent, ApiKeyConnectionParent, AuditEventParent, DirectoryParent, ApplicationParent, OAuthClientParent, OAuthResourceParent, MailTemplateParent, EnrollmentParent, InviteCodeParent, DeviceParent, DeviceCertificateParent, FactorParent, TotpEnrollmentParent, MfaStatusParent, TrustedBrowserParent, IdentityParent, OAuthProviderParent, OrganizationParent, RoleParent, RoleTemplateParent, MemberParent, UserMembershipParent, DirectoryCountsParent, InvitationParent, SessionParent, SignedInParent, AccessGrantParent, ApiKeyAccessParent, SignInOptionsParent, PasswordRulesParent, SsoConnectionParent, SsoDomainParent, UserAdministrationParent, WebhookEndpointParent, WebhookDeliveryParent, WebhookAttemptParent } from '../parents.ts';
import type { Context } from '../context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  DateTime: { input: Date; output: Date; }
  JSON: { input: unknown; output: unknown; }
  Upload: { input: Upload; output: Upload; }
  _FieldSet: { input: unknown; output: unknown; }
};

export type AccessGrant = {
  __typename?: 'AccessGrant';
  accessToken: Scalars['String']['output'];
  capabilities: Capabilities;
  expiresIn: Scalars['Int']['output'];
  tokenType: Scalars['String']['output'];
};

export type AccountChoiceNeeded = {
  __typename?: 'AccountChoiceNeeded';
  account: AuthorizingAccount;
};

export type AccountDeletionPreview = {
  __typename?: 'AccountDeletionPreview';
  apiKeyCount: Scalars['Int']['output'];
  blockingOrganizationCount: Scalars['Int']['output'];
  blockingOrganizations: Array<Organization>;
  invitationCount: Scalars['Int']['output'];
  membershipCount: Scalars['Int']['output'];
};

export type ActorType =
  | 'ADMIN_KEY'
  | 'ANONYMOUS'
  | 'API_KEY'
  | 'OPERATOR'
  | 'USER';

export type AddMemberInput = {
  adminMetadata?: InputMaybe<Scalars['JSON']['input']>;
  home?: InputMaybe<Scalars['Boolean']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  organizationId: Scalars['ID']['input'];
  roleSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
  userId: Scalars['ID']['input'];
};

export type AddSsoDomainInput = {
  connectionId: Scalars['ID']['input'];
  domain: Scalars['String']['input'];
  organizationId: Scalars['ID']['input'];
};

export type AdminKey = {
  __typename?: 'AdminKey';
  createdAt: Scalars['DateTime']['output'];
  directoryId: Scalars['ID']['output'];
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  name: Scalars['String']['output'];
  prefix: Scalars['String']['output'];
  revokedAt?: Maybe<Scalars['DateTime']['output']>;
  scopes: Array<Scalars['String']['output']>;
  status: AdminKeyStatus;
};

export type AdminKeyConnection = {
  __typename?: 'AdminKeyConnection';
  edges: Array<AdminKeyEdge>;
  nodes: Array<AdminKey>;
  pageInfo: PageInfo;
};

export type AdminKeyEdge = {
  __typename?: 'AdminKeyEdge';
  cursor: Scalars['String']['output'];
  node: AdminKey;
};

export type AdminKeyPayload = {
  __typename?: 'AdminKeyPayload';
  adminKey: AdminKey;
};

export type AdminKeyStatus =
  | 'ACTIVE'
  | 'EXPIRED'
  | 'REVOKED';

export type ApiKey = {
  __typename?: 'ApiKey';
  allowedIps: Array<Scalars['String']['output']>;
  allowedReferrers: Array<Scalars['String']['output']>;
  applicationId: Scalars['ID']['output'];
  createdAt: Scalars['DateTime']['output'];
  creator?: Maybe<KnownPerson>;
  creatorId: Scalars['ID']['output'];
  effectiveScopes: Array<Scalars['String']['output']>;
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  name: Scalars['String']['output'];
  organizationId: Scalars['ID']['output'];
  prefix: Scalars['String']['output'];
  revokedAt?: Maybe<Scalars['DateTime']['output']>;
  scopes: Array<Scalars['String']['output']>;
  status: ApiKeyStatus;
  usable: Scalars['Boolean']['output'];
};

export type ApiKeyAccess = {
  __typename?: 'ApiKeyAccess';
  accessToken: Scalars['String']['output'];
  expiresIn: Scalars['Int']['output'];
  scopes: Array<Scalars['String']['output']>;
  tokenType: Scalars['String']['output'];
};

export type ApiKeyConnection = {
  __typename?: 'ApiKeyConnection';
  edges: Array<ApiKeyEdge>;
  nodes: Array<ApiKey>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type ApiKeyEdge = {
  __typename?: 'ApiKeyEdge';
  cursor: Scalars['String']['output'];
  node: ApiKey;
};

export type ApiKeyPayload = {
  __typename?: 'ApiKeyPayload';
  apiKey: ApiKey;
};

export type ApiKeyStatus =
  | 'ACTIVE'
  | 'EXPIRED'
  | 'REVOKED';

export type ApiKeyUse =
  | 'FULL'
  | 'NONE'
  | 'PARTIAL';

export type AppConsent = {
  __typename?: 'AppConsent';
  connectedAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  person: KnownPerson;
  resourceName?: Maybe<Scalars['String']['output']>;
  scopes: Array<ScopeDescription>;
};

export type AppConsentConnection = {
  __typename?: 'AppConsentConnection';
  edges: Array<AppConsentEdge>;
  nodes: Array<AppConsent>;
  pageInfo: PageInfo;
};

export type AppConsentEdge = {
  __typename?: 'AppConsentEdge';
  cursor: Scalars['String']['output'];
  node: AppConsent;
};

export type Application = {
  __typename?: 'Application';
  active: Scalars['Boolean']['output'];
  createdAt: Scalars['DateTime']['output'];
  directory: Directory;
  id: Scalars['ID']['output'];
  isDefault: Scalars['Boolean']['output'];
  languages: Array<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  policy: ApplicationPolicy;
  userCount: Scalars['Int']['output'];
  version: Scalars['Int']['output'];
};

export type ApplicationConnection = {
  __typename?: 'ApplicationConnection';
  edges: Array<ApplicationEdge>;
  nodes: Array<Application>;
  pageInfo: PageInfo;
};

export type ApplicationEdge = {
  __typename?: 'ApplicationEdge';
  cursor: Scalars['String']['output'];
  node: Application;
};

export type ApplicationInput = {
  applicationId: Scalars['ID']['input'];
};

export type ApplicationPayload = {
  __typename?: 'ApplicationPayload';
  application: Application;
};

export type ApplicationPolicy = {
  __typename?: 'ApplicationPolicy';
  accessTokenTtl?: Maybe<Scalars['Int']['output']>;
  allowOrganizationCreation: Scalars['Boolean']['output'];
  audience?: Maybe<Scalars['String']['output']>;
  botCheck: BotCheck;
  colors: BrandColors;
  defaultLanguage: Scalars['String']['output'];
  defaultPlan: Plan;
  emailDomains: EmailDomainRules;
  legalLinks: LegalLinks;
  linkPages: LinkPages;
  logoUrl?: Maybe<Scalars['String']['output']>;
  mail: MailPolicy;
  methods: Array<SignInMethod>;
  origins: Array<Scalars['String']['output']>;
  passwordRules: PasswordRules;
  passwordlessSignUp: Scalars['Boolean']['output'];
  proofOfWorkRounds: Scalars['Int']['output'];
  redirectUrls: Array<Scalars['String']['output']>;
  rememberedSessionIdleTtl: Scalars['Int']['output'];
  rememberedSessionMaxTtl: Scalars['Int']['output'];
  requireMfa: Scalars['Boolean']['output'];
  requireVerifiedEmail: Scalars['Boolean']['output'];
  reuseBrowserSession: Scalars['Boolean']['output'];
  sessionIdleTtl: Scalars['Int']['output'];
  sessionMaxTtl: Scalars['Int']['output'];
  signInUrl?: Maybe<Scalars['String']['output']>;
  signUpMode: SignUpMode;
  userLimit?: Maybe<Scalars['Int']['output']>;
};

export type ApplicationPolicyInput = {
  accessTokenTtl?: InputMaybe<Scalars['Int']['input']>;
  allowOrganizationCreation?: InputMaybe<Scalars['Boolean']['input']>;
  audience?: InputMaybe<Scalars['String']['input']>;
  botCheck?: InputMaybe<BotCheck>;
  colors?: InputMaybe<BrandColorsInput>;
  defaultLanguage?: InputMaybe<Scalars['String']['input']>;
  defaultPlan?: InputMaybe<PlanInput>;
  emailDomains?: InputMaybe<EmailDomainRulesInput>;
  legalLinks?: InputMaybe<LegalLinksInput>;
  linkPages?: InputMaybe<LinkPagesInput>;
  logoUrl?: InputMaybe<Scalars['String']['input']>;
  mail?: InputMaybe<MailPolicyInput>;
  methods?: InputMaybe<Array<SignInMethod>>;
  origins?: InputMaybe<Array<Scalars['String']['input']>>;
  passwordRules?: InputMaybe<PasswordRulesInput>;
  passwordlessSignUp?: InputMaybe<Scalars['Boolean']['input']>;
  proofOfWorkRounds?: InputMaybe<Scalars['Int']['input']>;
  redirectUrls?: InputMaybe<Array<Scalars['String']['input']>>;
  rememberedSessionIdleTtl?: InputMaybe<Scalars['Int']['input']>;
  rememberedSessionMaxTtl?: InputMaybe<Scalars['Int']['input']>;
  requireMfa?: InputMaybe<Scalars['Boolean']['input']>;
  requireVerifiedEmail?: InputMaybe<Scalars['Boolean']['input']>;
  reuseBrowserSession?: InputMaybe<Scalars['Boolean']['input']>;
  sessionIdleTtl?: InputMaybe<Scalars['Int']['input']>;
  sessionMaxTtl?: InputMaybe<Scalars['Int']['input']>;
  signInUrl?: InputMaybe<Scalars['String']['input']>;
  signUpMode?: InputMaybe<SignUpMode>;
  userLimit?: InputMaybe<Scalars['Int']['input']>;
};

export type ApprovalPending = {
  __typename?: 'ApprovalPending';
  passwordRemoved: Scalars['Boolean']['output'];
  requestedAt: Scalars['DateTime']['output'];
  ticket: Scalars['String']['output'];
};

export type AssignableRole = {
  __typename?: 'AssignableRole';
  description?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  slug: Scalars['String']['output'];
};

export type AuditChange = {
  __typename?: 'AuditChange';
  after?: Maybe<Array<Scalars['String']['output']>>;
  before?: Maybe<Array<Scalars['String']['output']>>;
  field: Scalars['String']['output'];
};

export type AuditDetails = {
  __typename?: 'AuditDetails';
  actor?: Maybe<KnownPerson>;
  actorKeyName?: Maybe<Scalars['String']['output']>;
  changes: Array<AuditChange>;
  subjectName?: Maybe<Scalars['String']['output']>;
  user?: Maybe<KnownPerson>;
};

export type AuditEvent = {
  __typename?: 'AuditEvent';
  actorId?: Maybe<Scalars['ID']['output']>;
  actorType: ActorType;
  adminKeyName?: Maybe<Scalars['String']['output']>;
  applicationId: Scalars['ID']['output'];
  applicationName?: Maybe<Scalars['String']['output']>;
  browser?: Maybe<Scalars['String']['output']>;
  client?: Maybe<ClientSummary>;
  createdAt: Scalars['DateTime']['output'];
  data: Scalars['JSON']['output'];
  details?: Maybe<AuditDetails>;
  id: Scalars['ID']['output'];
  ip?: Maybe<Scalars['String']['output']>;
  organizationId?: Maybe<Scalars['ID']['output']>;
  system?: Maybe<Scalars['String']['output']>;
  type: Scalars['String']['output'];
  userAgent?: Maybe<Scalars['String']['output']>;
  userId?: Maybe<Scalars['ID']['output']>;
};

export type AuditEventConnection = {
  __typename?: 'AuditEventConnection';
  edges: Array<AuditEventEdge>;
  nodes: Array<AuditEvent>;
  pageInfo: PageInfo;
};

export type AuditEventEdge = {
  __typename?: 'AuditEventEdge';
  cursor: Scalars['String']['output'];
  node: AuditEvent;
};

export type AuditFilter = {
  actorId?: InputMaybe<Scalars['ID']['input']>;
  since?: InputMaybe<Scalars['DateTime']['input']>;
  types?: InputMaybe<Array<Scalars['String']['input']>>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type AuthorizationDecision =
  | 'APPROVE'
  | 'DENY';

export type AuthorizationDestination = {
  __typename?: 'AuthorizationDestination';
  host: Scalars['String']['output'];
  onThisDevice: Scalars['Boolean']['output'];
};

export type AuthorizationRedirect = {
  __typename?: 'AuthorizationRedirect';
  url: Scalars['String']['output'];
};

export type AuthorizationRequest = {
  __typename?: 'AuthorizationRequest';
  client: AuthorizingClient;
  destination?: Maybe<AuthorizationDestination>;
  device?: Maybe<AuthorizingDevice>;
  loginHint?: Maybe<Scalars['String']['output']>;
  needsFreshSignIn: Scalars['Boolean']['output'];
  resource?: Maybe<AuthorizedResource>;
  startsWithSignUp: Scalars['Boolean']['output'];
};

export type AuthorizationStep = AccountChoiceNeeded | AuthorizationRedirect | ConsentNeeded | DeviceAnswered | OrganizationChoiceNeeded | OrganizationRefused | SecondFactorNeeded | SignInNeeded;

export type AuthorizedResource = {
  __typename?: 'AuthorizedResource';
  name: Scalars['String']['output'];
  url: Scalars['String']['output'];
};

export type AuthorizingAccount = {
  __typename?: 'AuthorizingAccount';
  displayName?: Maybe<Scalars['String']['output']>;
  email: Scalars['String']['output'];
  id: Scalars['ID']['output'];
};

export type AuthorizingClient = {
  __typename?: 'AuthorizingClient';
  documentHost?: Maybe<Scalars['String']['output']>;
  homepageUrl?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  privacyUrl?: Maybe<Scalars['String']['output']>;
  selfRegistered: Scalars['Boolean']['output'];
  termsUrl?: Maybe<Scalars['String']['output']>;
  thirdParty: Scalars['Boolean']['output'];
};

export type AuthorizingDevice = {
  __typename?: 'AuthorizingDevice';
  country?: Maybe<Scalars['String']['output']>;
  ip?: Maybe<Scalars['String']['output']>;
  userCode: Scalars['String']['output'];
};

export type AuthorizingOrganization = {
  __typename?: 'AuthorizingOrganization';
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
};

export type BotChallenge = {
  __typename?: 'BotChallenge';
  kind: BotCheck;
  proofOfWork?: Maybe<Scalars['JSON']['output']>;
  turnstileSiteKey?: Maybe<Scalars['String']['output']>;
};

export type BotCheck =
  | 'NONE'
  | 'PROOF_OF_WORK'
  | 'TURNSTILE';

export type BrandColors = {
  __typename?: 'BrandColors';
  accent?: Maybe<Scalars['String']['output']>;
  accentDark?: Maybe<Scalars['String']['output']>;
};

export type BrandColorsInput = {
  accent?: InputMaybe<Scalars['String']['input']>;
  accentDark?: InputMaybe<Scalars['String']['input']>;
};

export type BrowserRedirect = {
  __typename?: 'BrowserRedirect';
  expiresIn: Scalars['Int']['output'];
  url: Scalars['String']['output'];
};

export type BrowserSession = {
  __typename?: 'BrowserSession';
  avatarUrl?: Maybe<Scalars['String']['output']>;
  displayName?: Maybe<Scalars['String']['output']>;
  email: Scalars['String']['output'];
  status: BrowserSessionStatus;
  userId: Scalars['ID']['output'];
};

export type BrowserSessionStatus =
  | 'METHOD_NOT_ALLOWED'
  | 'NOT_REUSED'
  | 'READY'
  | 'SIGNED_OUT'
  | 'TOO_OLD';

export type CancelPasskeyRegistrationInput = {
  mfaToken?: InputMaybe<Scalars['String']['input']>;
  reason?: InputMaybe<Scalars['String']['input']>;
};

export type Capabilities = {
  __typename?: 'Capabilities';
  features: Array<Scalars['String']['output']>;
  organization?: Maybe<Organization>;
  permissions: Array<Scalars['String']['output']>;
  roleSlugs: Array<Scalars['String']['output']>;
};

export type ChangePasswordInput = {
  currentPassword?: InputMaybe<Scalars['String']['input']>;
  newPassword: Scalars['String']['input'];
};

export type ClaimSize = {
  __typename?: 'ClaimSize';
  bytes: Scalars['Int']['output'];
  name: Scalars['String']['output'];
};

export type ClaimTemplate = {
  __typename?: 'ClaimTemplate';
  template: Scalars['JSON']['output'];
  untrustedValues: Array<UntrustedClaimValue>;
};

export type ClaimTemplatePayload = {
  __typename?: 'ClaimTemplatePayload';
  claimTemplate: ClaimTemplate;
};

export type ClaimValueWriter =
  | 'ORGANIZATION'
  | 'USER';

export type ClaimsPreview = {
  __typename?: 'ClaimsPreview';
  claims: Scalars['JSON']['output'];
  fits: Scalars['Boolean']['output'];
  omitted: Array<Scalars['String']['output']>;
  size: ClaimsSize;
  untrustedValues: Array<UntrustedClaimValue>;
};

export type ClaimsPreviewInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  template?: InputMaybe<Scalars['JSON']['input']>;
  userId: Scalars['ID']['input'];
};

export type ClaimsSize = {
  __typename?: 'ClaimsSize';
  bytes: Scalars['Int']['output'];
  claims: Array<ClaimSize>;
  limit: Scalars['Int']['output'];
};

export type ClientSummary = {
  __typename?: 'ClientSummary';
  clientId: Scalars['String']['output'];
  hosts: Array<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  selfRegistered: Scalars['Boolean']['output'];
  thirdParty: Scalars['Boolean']['output'];
};

export type CodeSent = {
  __typename?: 'CodeSent';
  destination: Scalars['String']['output'];
  expiresIn: Scalars['Int']['output'];
  kind: FactorKind;
  resendIn: Scalars['Int']['output'];
};

export type CompleteEmailVerificationInput = {
  newPassword?: InputMaybe<Scalars['String']['input']>;
  token: Scalars['String']['input'];
};

export type ConfirmFactorInput = {
  code: Scalars['String']['input'];
  factorId: Scalars['ID']['input'];
  mfaToken?: InputMaybe<Scalars['String']['input']>;
};

export type ConfirmFactorPayload = {
  __typename?: 'ConfirmFactorPayload';
  factor: Factor;
  recoveryCodes?: Maybe<Array<Scalars['String']['output']>>;
  signIn?: Maybe<SignInResult>;
};

export type ConnectedApp = {
  __typename?: 'ConnectedApp';
  applicationId: Scalars['ID']['output'];
  blocked: Scalars['Boolean']['output'];
  client: ClientSummary;
  connectedAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  organizationId?: Maybe<Scalars['ID']['output']>;
  organizationName?: Maybe<Scalars['String']['output']>;
  resourceName?: Maybe<Scalars['String']['output']>;
  scopes: Array<ScopeDescription>;
};

export type ConnectedAppConnection = {
  __typename?: 'ConnectedAppConnection';
  edges: Array<ConnectedAppEdge>;
  nodes: Array<ConnectedApp>;
  pageInfo: PageInfo;
};

export type ConnectedAppEdge = {
  __typename?: 'ConnectedAppEdge';
  cursor: Scalars['String']['output'];
  node: ConnectedApp;
};

export type ConsentNeeded = {
  __typename?: 'ConsentNeeded';
  account: AuthorizingAccount;
  mayChooseOrganization: Scalars['Boolean']['output'];
  organization?: Maybe<AuthorizingOrganization>;
  scopes: Array<RequestedScope>;
};

export type ContinueAuthorizationInput = {
  decision?: InputMaybe<AuthorizationDecision>;
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  token: Scalars['String']['input'];
  userId?: InputMaybe<Scalars['ID']['input']>;
  withoutOrganization?: InputMaybe<Scalars['Boolean']['input']>;
};

export type ContinueBrowserSessionInput = {
  userId?: InputMaybe<Scalars['ID']['input']>;
};

export type CreateAdminKeyInput = {
  directoryId?: InputMaybe<Scalars['ID']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  name: Scalars['String']['input'];
  scopes: Array<Scalars['String']['input']>;
};

export type CreateAdminKeyPayload = {
  __typename?: 'CreateAdminKeyPayload';
  adminKey: AdminKey;
  secret: Scalars['String']['output'];
};

export type CreateApiKeyInput = {
  allowedIps?: InputMaybe<Array<Scalars['String']['input']>>;
  allowedReferrers?: InputMaybe<Array<Scalars['String']['input']>>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  name: Scalars['String']['input'];
  organizationId: Scalars['ID']['input'];
  scopes: Array<Scalars['String']['input']>;
};

export type CreateApiKeyPayload = {
  __typename?: 'CreateApiKeyPayload';
  apiKey: ApiKey;
  secret: Scalars['String']['output'];
};

export type CreateApplicationInput = {
  directoryId?: InputMaybe<Scalars['ID']['input']>;
  name: Scalars['String']['input'];
  policy?: InputMaybe<ApplicationPolicyInput>;
};

export type CreateDirectoryInput = {
  name: Scalars['String']['input'];
};

export type CreateInviteCodeInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  label?: InputMaybe<Scalars['String']['input']>;
  maxUses?: InputMaybe<Scalars['Int']['input']>;
};

export type CreateInviteCodePayload = {
  __typename?: 'CreateInviteCodePayload';
  code?: Maybe<Scalars['String']['output']>;
  inviteCode: InviteCode;
};

export type CreateOAuthClientInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  authMethod?: InputMaybe<OAuthClientAuthMethod>;
  backchannelLogoutUrl?: InputMaybe<Scalars['String']['input']>;
  defaultResource?: InputMaybe<Scalars['String']['input']>;
  grantTypes?: InputMaybe<Array<OAuthGrantType>>;
  homepageUrl?: InputMaybe<Scalars['String']['input']>;
  jwks?: InputMaybe<Scalars['JSON']['input']>;
  jwksUrl?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  native?: InputMaybe<Scalars['Boolean']['input']>;
  postLogoutRedirectUrls?: InputMaybe<Array<Scalars['String']['input']>>;
  privacyUrl?: InputMaybe<Scalars['String']['input']>;
  redirectUrls?: InputMaybe<Array<Scalars['String']['input']>>;
  requirePushedRequests?: InputMaybe<Scalars['Boolean']['input']>;
  scopes?: InputMaybe<Array<Scalars['String']['input']>>;
  termsUrl?: InputMaybe<Scalars['String']['input']>;
  thirdParty?: InputMaybe<Scalars['Boolean']['input']>;
};

export type CreateOAuthResourceInput = {
  allowMetadataDocuments?: InputMaybe<Scalars['Boolean']['input']>;
  allowRegistration?: InputMaybe<Scalars['Boolean']['input']>;
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  permissions?: InputMaybe<Array<Scalars['String']['input']>>;
  personalScopes?: InputMaybe<Array<PersonalScopeInput>>;
  url: Scalars['String']['input'];
};

export type CreateOrganizationForOwnerInput = {
  adminMetadata?: InputMaybe<Scalars['JSON']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  home?: InputMaybe<Scalars['Boolean']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  name: Scalars['String']['input'];
  ownerId: Scalars['ID']['input'];
  plan?: InputMaybe<PlanInput>;
  slug?: InputMaybe<Scalars['String']['input']>;
};

export type CreateOrganizationInput = {
  name: Scalars['String']['input'];
  slug?: InputMaybe<Scalars['String']['input']>;
};

export type CreateRoleInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  organizationId: Scalars['ID']['input'];
  permissions: Array<Scalars['String']['input']>;
  slug: Scalars['String']['input'];
};

export type CreateRoleTemplateInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  permissions: Array<Scalars['String']['input']>;
  slug: Scalars['String']['input'];
};

export type CreateSsoConnectionInput = {
  clientId?: InputMaybe<Scalars['String']['input']>;
  clientSecret?: InputMaybe<Scalars['String']['input']>;
  defaultRoleSlug?: InputMaybe<Scalars['String']['input']>;
  issuer?: InputMaybe<Scalars['String']['input']>;
  metadataXml?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  organizationId: Scalars['ID']['input'];
  protocol: SsoProtocol;
};

export type CreateUserInput = {
  adminMetadata?: InputMaybe<Scalars['JSON']['input']>;
  displayName?: InputMaybe<Scalars['String']['input']>;
  email: Scalars['String']['input'];
  emailVerified?: InputMaybe<Scalars['Boolean']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  locale?: InputMaybe<Scalars['String']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  password?: InputMaybe<Scalars['String']['input']>;
  passwordHash?: InputMaybe<Scalars['String']['input']>;
  sendWelcomeMail?: InputMaybe<Scalars['Boolean']['input']>;
};

export type CreateWebhookEndpointInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  directoryId?: InputMaybe<Scalars['ID']['input']>;
  eventTypes: Array<Scalars['String']['input']>;
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  url: Scalars['String']['input'];
};

export type DataExport = {
  __typename?: 'DataExport';
  data: Scalars['JSON']['output'];
};

export type DeleteClaimTemplateInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
};

export type DeleteOAuthClientInput = {
  clientId: Scalars['ID']['input'];
};

export type DeleteOAuthResourceInput = {
  resourceId: Scalars['ID']['input'];
};

export type Device = {
  __typename?: 'Device';
  browser?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  current: Scalars['Boolean']['output'];
  fingerprint: Scalars['String']['output'];
  id: Scalars['ID']['output'];
  label?: Maybe<Scalars['String']['output']>;
  lastSeenAt?: Maybe<Scalars['DateTime']['output']>;
  offlineCertificate?: Maybe<DeviceCertificate>;
  publicKey: Scalars['String']['output'];
  system?: Maybe<Scalars['String']['output']>;
  trusted: Scalars['Boolean']['output'];
  trustedAt?: Maybe<Scalars['DateTime']['output']>;
  userAgent?: Maybe<Scalars['String']['output']>;
  userId: Scalars['ID']['output'];
};

export type DeviceAnswered = {
  __typename?: 'DeviceAnswered';
  approved: Scalars['Boolean']['output'];
};

export type DeviceCertificate = {
  __typename?: 'DeviceCertificate';
  authorityUrl: Scalars['String']['output'];
  certificate: Scalars['String']['output'];
  deviceId: Scalars['ID']['output'];
  expiresAt: Scalars['DateTime']['output'];
  issuedAt: Scalars['DateTime']['output'];
  kid: Scalars['String']['output'];
  revocationListUrl: Scalars['String']['output'];
  serialNumber: Scalars['String']['output'];
};

export type DeviceCertificatePayload = {
  __typename?: 'DeviceCertificatePayload';
  offlineCertificate: DeviceCertificate;
};

export type DeviceChallenge = {
  __typename?: 'DeviceChallenge';
  challenge: Scalars['String']['output'];
  expiresIn: Scalars['Int']['output'];
};

export type DeviceInput = {
  deviceId: Scalars['ID']['input'];
};

export type DevicePayload = {
  __typename?: 'DevicePayload';
  device: Device;
};

export type Directory = {
  __typename?: 'Directory';
  createdAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  isDefault: Scalars['Boolean']['output'];
  name: Scalars['String']['output'];
  version: Scalars['Int']['output'];
};

export type DirectoryConnection = {
  __typename?: 'DirectoryConnection';
  edges: Array<DirectoryEdge>;
  nodes: Array<Directory>;
  pageInfo: PageInfo;
};

export type DirectoryCounts = {
  __typename?: 'DirectoryCounts';
  members: Scalars['Int']['output'];
  organizations: Scalars['Int']['output'];
  users: Scalars['Int']['output'];
};

export type DirectoryEdge = {
  __typename?: 'DirectoryEdge';
  cursor: Scalars['String']['output'];
  node: Directory;
};

export type DirectoryInput = {
  directoryId: Scalars['ID']['input'];
};

export type DirectoryPayload = {
  __typename?: 'DirectoryPayload';
  directory: Directory;
};

export type DisableUserInput = {
  evenIfLastOwner?: InputMaybe<Scalars['Boolean']['input']>;
  userId: Scalars['ID']['input'];
};

export type Done = {
  __typename?: 'Done';
  ok: Scalars['Boolean']['output'];
};

export type EmailDomainRules = {
  __typename?: 'EmailDomainRules';
  allowed: Array<Scalars['String']['output']>;
  blockDisposable: Scalars['Boolean']['output'];
  blocked: Array<Scalars['String']['output']>;
};

export type EmailDomainRulesInput = {
  allowed?: InputMaybe<Array<Scalars['String']['input']>>;
  blockDisposable?: InputMaybe<Scalars['Boolean']['input']>;
  blocked?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type EmailInput = {
  email: Scalars['String']['input'];
};

export type EmailVerification = {
  __typename?: 'EmailVerification';
  email: Scalars['String']['output'];
  outcome: VerificationOutcome;
};

export type EmailVerificationRequired = {
  __typename?: 'EmailVerificationRequired';
  email: Scalars['String']['output'];
};

export type EnrollEmailInput = {
  email?: InputMaybe<Scalars['String']['input']>;
  label?: InputMaybe<Scalars['String']['input']>;
};

export type EnrollSmsInput = {
  label?: InputMaybe<Scalars['String']['input']>;
  phone: Scalars['String']['input'];
};

export type EnrollTotpInput = {
  label?: InputMaybe<Scalars['String']['input']>;
  mfaToken?: InputMaybe<Scalars['String']['input']>;
};

export type Enrollment = {
  __typename?: 'Enrollment';
  applicationId: Scalars['ID']['output'];
  createdAt: Scalars['DateTime']['output'];
  displayName?: Maybe<Scalars['String']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  emailVerified: Scalars['Boolean']['output'];
  status: EnrollmentStatus;
  userId: Scalars['ID']['output'];
};

export type EnrollmentConnection = {
  __typename?: 'EnrollmentConnection';
  edges: Array<EnrollmentEdge>;
  nodes: Array<Enrollment>;
  pageInfo: PageInfo;
};

export type EnrollmentEdge = {
  __typename?: 'EnrollmentEdge';
  cursor: Scalars['String']['output'];
  node: Enrollment;
};

export type EnrollmentInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  message?: InputMaybe<Scalars['String']['input']>;
  userId: Scalars['ID']['input'];
};

export type EnrollmentPayload = {
  __typename?: 'EnrollmentPayload';
  enrollment: Enrollment;
};

export type EnrollmentStatus =
  | 'ACTIVE'
  | 'PENDING'
  | 'REJECTED'
  | 'SUSPENDED';

export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'CONFLICT'
  | 'FORBIDDEN'
  | 'GRAPHQL_PARSE_FAILED'
  | 'GRAPHQL_VALIDATION_FAILED'
  | 'INTERNAL_SERVER_ERROR'
  | 'INVALID_CODE'
  | 'INVALID_CREDENTIALS'
  | 'INVALID_TOKEN'
  | 'LAST_OWNER'
  | 'NOT_FOUND'
  | 'RATE_LIMITED'
  | 'REFRESH_TOKEN_REUSED'
  | 'STEP_UP_REQUIRED'
  | 'TOKEN_EXPIRED'
  | 'UNAUTHENTICATED'
  | 'UNAVAILABLE';

export type EventType = {
  __typename?: 'EventType';
  description: Scalars['String']['output'];
  name: Scalars['String']['output'];
};

export type ExchangeApiKeyInput = {
  secret: Scalars['String']['input'];
};

export type ExchangeSignInCodeInput = {
  code: Scalars['String']['input'];
  codeVerifier?: InputMaybe<Scalars['String']['input']>;
};

export type Factor = {
  __typename?: 'Factor';
  backedUp?: Maybe<Scalars['Boolean']['output']>;
  confirmed: Scalars['Boolean']['output'];
  confirmedAt?: Maybe<Scalars['DateTime']['output']>;
  createdAt: Scalars['DateTime']['output'];
  destination?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  isDefault: Scalars['Boolean']['output'];
  kind: FactorKind;
  label?: Maybe<Scalars['String']['output']>;
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  userVerified?: Maybe<Scalars['Boolean']['output']>;
};

export type FactorInput = {
  factorId: Scalars['ID']['input'];
};

export type FactorKind =
  | 'EMAIL'
  | 'PASSKEY'
  | 'SMS'
  | 'TOTP';

export type FactorPayload = {
  __typename?: 'FactorPayload';
  factor: Factor;
};

export type FinishPasskeyRegistrationInput = {
  label?: InputMaybe<Scalars['String']['input']>;
  mfaToken?: InputMaybe<Scalars['String']['input']>;
  passkey: Scalars['JSON']['input'];
};

export type HandOverSessionInput = {
  codeChallenge?: InputMaybe<Scalars['String']['input']>;
  redirectUrl: Scalars['String']['input'];
  state?: InputMaybe<Scalars['String']['input']>;
};

export type Hook = {
  __typename?: 'Hook';
  applicationId: Scalars['ID']['output'];
  enabled: Scalars['Boolean']['output'];
  kind: HookKind;
  onFailure: HookFailureMode;
  previousSecretExpiresAt?: Maybe<Scalars['DateTime']['output']>;
  timeoutMilliseconds: Scalars['Int']['output'];
  url: Scalars['String']['output'];
};

export type HookFailure =
  | 'BAD_STATUS'
  | 'BUSY'
  | 'INVALID_ANSWER'
  | 'REDIRECT'
  | 'TIMEOUT'
  | 'TOO_LARGE'
  | 'UNREACHABLE'
  | 'URL_REFUSED';

export type HookFailureMode =
  | 'CLOSED'
  | 'OPEN';

export type HookInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  kind: HookKind;
};

export type HookKind =
  | 'BEFORE_SIGN_IN'
  | 'BEFORE_TOKEN'
  | 'BEFORE_USER_CREATED';

export type HookOutcome =
  | 'ALLOWED'
  | 'FAILED'
  | 'REFUSED';

export type HookPayload = {
  __typename?: 'HookPayload';
  hook: Hook;
  secret?: Maybe<Scalars['String']['output']>;
};

export type HookTest = {
  __typename?: 'HookTest';
  additions?: Maybe<Scalars['JSON']['output']>;
  detail?: Maybe<Scalars['String']['output']>;
  failure?: Maybe<HookFailure>;
  message?: Maybe<Scalars['String']['output']>;
  milliseconds: Scalars['Int']['output'];
  outcome: HookOutcome;
};

export type Identity = {
  __typename?: 'Identity';
  createdAt: Scalars['DateTime']['output'];
  email?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  provider: Scalars['String']['output'];
  subject: Scalars['String']['output'];
};

export type IdentityPayload = {
  __typename?: 'IdentityPayload';
  identity: Identity;
};

export type Invitation = {
  __typename?: 'Invitation';
  createdAt: Scalars['DateTime']['output'];
  email: Scalars['String']['output'];
  expiresAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  inviterId: Scalars['ID']['output'];
  roleSlugs: Array<Scalars['String']['output']>;
  status: InvitationStatus;
};

export type InvitationConnection = {
  __typename?: 'InvitationConnection';
  edges: Array<InvitationEdge>;
  nodes: Array<Invitation>;
  pageInfo: PageInfo;
};

export type InvitationEdge = {
  __typename?: 'InvitationEdge';
  cursor: Scalars['String']['output'];
  node: Invitation;
};

export type InvitationInput = {
  invitationId: Scalars['ID']['input'];
  organizationId: Scalars['ID']['input'];
};

export type InvitationPayload = {
  __typename?: 'InvitationPayload';
  invitation: Invitation;
};

export type InvitationPreview = {
  __typename?: 'InvitationPreview';
  email: Scalars['String']['output'];
  expiresAt: Scalars['DateTime']['output'];
  hasAccount: Scalars['Boolean']['output'];
  inviterName?: Maybe<Scalars['String']['output']>;
  organizationFull: Scalars['Boolean']['output'];
  organizationId: Scalars['ID']['output'];
  organizationName: Scalars['String']['output'];
  requireMfa: Scalars['Boolean']['output'];
  roleNames: Array<Scalars['String']['output']>;
};

export type InvitationStatus =
  | 'BLOCKED'
  | 'EXPIRED'
  | 'PENDING';

export type InviteCode = {
  __typename?: 'InviteCode';
  applicationId: Scalars['ID']['output'];
  createdAt: Scalars['DateTime']['output'];
  email?: Maybe<Scalars['String']['output']>;
  expiresAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  label?: Maybe<Scalars['String']['output']>;
  maxUses: Scalars['Int']['output'];
  status: InviteCodeStatus;
  uses: Scalars['Int']['output'];
};

export type InviteCodeConnection = {
  __typename?: 'InviteCodeConnection';
  edges: Array<InviteCodeEdge>;
  nodes: Array<InviteCode>;
  pageInfo: PageInfo;
};

export type InviteCodeEdge = {
  __typename?: 'InviteCodeEdge';
  cursor: Scalars['String']['output'];
  node: InviteCode;
};

export type InviteCodeRequired = {
  __typename?: 'InviteCodeRequired';
  ticket: Scalars['String']['output'];
};

export type InviteCodeStatus =
  | 'ACTIVE'
  | 'EXPIRED'
  | 'REVOKED'
  | 'USED_UP';

export type InviteMemberInput = {
  email: Scalars['String']['input'];
  organizationId: Scalars['ID']['input'];
  roleSlugs: Array<Scalars['String']['input']>;
};

export type IssueDeviceCertificateInput = {
  deviceId: Scalars['ID']['input'];
  replace?: InputMaybe<Scalars['Boolean']['input']>;
};

export type KnownPerson = {
  __typename?: 'KnownPerson';
  displayName?: Maybe<Scalars['String']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  standing: PersonStanding;
};

export type LanguageTexts = {
  __typename?: 'LanguageTexts';
  all: Scalars['JSON']['output'];
  language: Scalars['String']['output'];
  missing: Array<Scalars['String']['output']>;
  own: Scalars['JSON']['output'];
  unused: Array<Scalars['String']['output']>;
  version: Scalars['Int']['output'];
};

export type LegalLinks = {
  __typename?: 'LegalLinks';
  help?: Maybe<Scalars['String']['output']>;
  privacy?: Maybe<Scalars['String']['output']>;
  terms?: Maybe<Scalars['String']['output']>;
};

export type LegalLinksInput = {
  help?: InputMaybe<Scalars['String']['input']>;
  privacy?: InputMaybe<Scalars['String']['input']>;
  terms?: InputMaybe<Scalars['String']['input']>;
};

export type LinkAccount = {
  __typename?: 'LinkAccount';
  email: Scalars['String']['output'];
  isNew: Scalars['Boolean']['output'];
  userId: Scalars['ID']['output'];
};

export type LinkActivation =
  | 'ACCOUNT'
  | 'LATER_IDENTITY'
  | 'LATER_PASSWORD'
  | 'NOTHING';

export type LinkIdentityInput = {
  codeVerifier: Scalars['String']['input'];
  linkCode: Scalars['String']['input'];
};

export type LinkKind =
  | 'CONFIRM_EMAIL_CHANGE'
  | 'MAGIC_LINK'
  | 'RESET_PASSWORD'
  | 'VERIFY_EMAIL';

export type LinkPages = {
  __typename?: 'LinkPages';
  confirmEmailChange?: Maybe<Scalars['String']['output']>;
  invitation?: Maybe<Scalars['String']['output']>;
  magicLink?: Maybe<Scalars['String']['output']>;
  resetPassword?: Maybe<Scalars['String']['output']>;
  verifyEmail?: Maybe<Scalars['String']['output']>;
};

export type LinkPagesInput = {
  confirmEmailChange?: InputMaybe<Scalars['String']['input']>;
  invitation?: InputMaybe<Scalars['String']['input']>;
  magicLink?: InputMaybe<Scalars['String']['input']>;
  resetPassword?: InputMaybe<Scalars['String']['input']>;
  verifyEmail?: InputMaybe<Scalars['String']['input']>;
};

export type LinkPreview = {
  __typename?: 'LinkPreview';
  account?: Maybe<LinkAccount>;
  activates?: Maybe<LinkActivation>;
  email: Scalars['String']['output'];
  expiresAt: Scalars['DateTime']['output'];
  kind: LinkKind;
  redirectUrl?: Maybe<Scalars['String']['output']>;
  status: LinkStatus;
};

export type LinkStatus =
  | 'EXPIRED'
  | 'READY'
  | 'USED';

export type MailColors = {
  __typename?: 'MailColors';
  accent?: Maybe<Scalars['String']['output']>;
  accentDark?: Maybe<Scalars['String']['output']>;
  background?: Maybe<Scalars['String']['output']>;
  backgroundDark?: Maybe<Scalars['String']['output']>;
};

export type MailColorsInput = {
  accent?: InputMaybe<Scalars['String']['input']>;
  accentDark?: InputMaybe<Scalars['String']['input']>;
  background?: InputMaybe<Scalars['String']['input']>;
  backgroundDark?: InputMaybe<Scalars['String']['input']>;
};

export type MailKind = {
  __typename?: 'MailKind';
  description: Scalars['String']['output'];
  name: Scalars['String']['output'];
  requires?: Maybe<Scalars['String']['output']>;
  variables: Array<Scalars['String']['output']>;
};

export type MailPolicy = {
  __typename?: 'MailPolicy';
  colors: MailColors;
  replyTo?: Maybe<Scalars['String']['output']>;
  senderAddress?: Maybe<Scalars['String']['output']>;
  senderName?: Maybe<Scalars['String']['output']>;
};

export type MailPolicyInput = {
  colors?: InputMaybe<MailColorsInput>;
  replyTo?: InputMaybe<Scalars['String']['input']>;
  senderAddress?: InputMaybe<Scalars['String']['input']>;
  senderName?: InputMaybe<Scalars['String']['input']>;
};

export type MailPreview = {
  __typename?: 'MailPreview';
  html: Scalars['String']['output'];
  locale: Scalars['String']['output'];
  replyTo?: Maybe<Scalars['String']['output']>;
  senderAddress: Scalars['String']['output'];
  senderName: Scalars['String']['output'];
  subject: Scalars['String']['output'];
  text: Scalars['String']['output'];
};

export type MailPreviewInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  html?: InputMaybe<Scalars['String']['input']>;
  kind: Scalars['String']['input'];
  locale?: InputMaybe<Scalars['String']['input']>;
  subject?: InputMaybe<Scalars['String']['input']>;
  text?: InputMaybe<Scalars['String']['input']>;
};

export type MailTemplate = {
  __typename?: 'MailTemplate';
  html?: Maybe<Scalars['String']['output']>;
  kind: Scalars['String']['output'];
  locale?: Maybe<Scalars['String']['output']>;
  subject?: Maybe<Scalars['String']['output']>;
  text?: Maybe<Scalars['String']['output']>;
  updatedAt: Scalars['DateTime']['output'];
  version: Scalars['Int']['output'];
};

export type MailTemplateConnection = {
  __typename?: 'MailTemplateConnection';
  edges: Array<MailTemplateEdge>;
  nodes: Array<MailTemplate>;
  pageInfo: PageInfo;
};

export type MailTemplateEdge = {
  __typename?: 'MailTemplateEdge';
  cursor: Scalars['String']['output'];
  node: MailTemplate;
};

export type MailTemplateInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  kind: Scalars['String']['input'];
  locale?: InputMaybe<Scalars['String']['input']>;
};

export type MailTemplatePayload = {
  __typename?: 'MailTemplatePayload';
  template: MailTemplate;
};

export type Member = {
  __typename?: 'Member';
  adminMetadata?: Maybe<Scalars['JSON']['output']>;
  allowedActions: Array<MemberAction>;
  avatarUrl?: Maybe<Scalars['String']['output']>;
  displayName?: Maybe<Scalars['String']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  joinedAt: Scalars['DateTime']['output'];
  metadata: Scalars['JSON']['output'];
  roles: Array<Role>;
  status: MemberStatus;
  user?: Maybe<User>;
  userId: Scalars['ID']['output'];
  version: Scalars['Int']['output'];
};

export type MemberAction =
  | 'REACTIVATE'
  | 'REMOVE'
  | 'SET_ROLES'
  | 'SUSPEND';

export type MemberConnection = {
  __typename?: 'MemberConnection';
  edges: Array<MemberEdge>;
  nodes: Array<Member>;
  pageInfo: PageInfo;
};

export type MemberEdge = {
  __typename?: 'MemberEdge';
  cursor: Scalars['String']['output'];
  node: Member;
};

export type MemberImpact = {
  __typename?: 'MemberImpact';
  apiKeyCount?: Maybe<Scalars['Int']['output']>;
  invitationCount?: Maybe<Scalars['Int']['output']>;
  lastOwner: Scalars['Boolean']['output'];
};

export type MemberInput = {
  organizationId: Scalars['ID']['input'];
  userId: Scalars['ID']['input'];
};

export type MemberPayload = {
  __typename?: 'MemberPayload';
  member: Member;
};

export type MemberStatus =
  | 'ACTIVE'
  | 'SUSPENDED';

export type Membership = {
  __typename?: 'Membership';
  isHome: Scalars['Boolean']['output'];
  needsMfa: Scalars['Boolean']['output'];
  organizationId: Scalars['ID']['output'];
  organizationName: Scalars['String']['output'];
  organizationStatus: OrganizationStatus;
  roleNames: Array<Scalars['String']['output']>;
  status: MemberStatus;
};

export type MembershipConnection = {
  __typename?: 'MembershipConnection';
  edges: Array<MembershipEdge>;
  nodes: Array<Membership>;
  pageInfo: PageInfo;
};

export type MembershipEdge = {
  __typename?: 'MembershipEdge';
  cursor: Scalars['String']['output'];
  node: Membership;
};

export type MfaEnrollmentRequired = {
  __typename?: 'MfaEnrollmentRequired';
  expiresIn: Scalars['Int']['output'];
  factorKinds: Array<FactorKind>;
  mfaToken: Scalars['String']['output'];
};

export type MfaRequired = {
  __typename?: 'MfaRequired';
  expiresIn: Scalars['Int']['output'];
  factors: Array<Factor>;
  hasRecoveryCodes: Scalars['Boolean']['output'];
  mfaToken: Scalars['String']['output'];
  riskReasons: Array<RiskReason>;
};

export type MfaStatus = {
  __typename?: 'MfaStatus';
  accountEmailFactorId?: Maybe<Scalars['ID']['output']>;
  enabled: Scalars['Boolean']['output'];
  factorKinds: Array<FactorKind>;
  factors: Array<Factor>;
  recoveryCodesRemaining: Scalars['Int']['output'];
  required: Scalars['Boolean']['output'];
};

export type MfaTokenInput = {
  mfaToken: Scalars['String']['input'];
};

export type Mutation = {
  __typename?: 'Mutation';
  acceptInvitation: OrganizationPayload;
  addMember: MemberPayload;
  addSsoDomain: SsoDomainPayload;
  approveApp: OrganizationAppPayload;
  approveEnrollment: EnrollmentPayload;
  cancelEmailChange: Done;
  cancelMfa: Done;
  cancelPasskeyRegistration: Done;
  changePassword: Done;
  completeEmailVerification: EmailVerification;
  confirmEmailChange: Done;
  confirmFactor: ConfirmFactorPayload;
  continueAuthorization: AuthorizationStep;
  continueBrowserSession: SignInResult;
  createAdminKey: CreateAdminKeyPayload;
  createApiKey: CreateApiKeyPayload;
  createApplication: ApplicationPayload;
  createDeviceChallenge: DeviceChallenge;
  createDirectory: DirectoryPayload;
  createInviteCode: CreateInviteCodePayload;
  createOAuthClient: OAuthClientPayload;
  createOAuthResource: OAuthResourcePayload;
  createOrganization: OrganizationPayload;
  createOrganizationForOwner: OrganizationPayload;
  createRole: RolePayload;
  createRoleTemplate: RoleTemplatePayload;
  createSsoConnection: SsoConnectionPayload;
  createUser: UserPayload;
  createWebhookEndpoint: WebhookSecretPayload;
  declineInvitation: Done;
  deleteApplication: Done;
  deleteClaimTemplate: Done;
  deleteDirectory: Done;
  deleteDirectoryOrganization: Done;
  deleteHook: Done;
  deleteMailTemplate: Done;
  deleteMyAccount: Done;
  deleteOAuthClient: Done;
  deleteOAuthResource: Done;
  deleteOrganization: AccessGrant;
  deleteRole: Done;
  deleteRoleTemplate: Done;
  deleteSsoConnection: Done;
  deleteUser: Done;
  deleteWebhookEndpoint: Done;
  disableMfa: Done;
  disableUser: UserPayload;
  discardSession: Done;
  distrustDevice: DevicePayload;
  enableUser: UserPayload;
  enrollEmail: FactorPayload;
  enrollSms: FactorPayload;
  enrollTotp: TotpEnrollment;
  exchangeApiKey: ApiKeyAccess;
  exchangeSignInCode: SignInResult;
  exportMyData: DataExport;
  finishPasskeyRegistration: ConfirmFactorPayload;
  forbidApp: OrganizationAppPayload;
  handOverSession: BrowserRedirect;
  inviteMember: InvitationPayload;
  issueDeviceCertificate: DeviceCertificatePayload;
  keepBrowserSession: Done;
  leaveOrganization: AccessGrant;
  linkIdentity: IdentityPayload;
  markEmailVerified: UserPayload;
  reactivateMember: MemberPayload;
  redeemInviteCode: SignInResult;
  redeliverWebhook: WebhookDeliveryPayload;
  refreshSession: SignedIn;
  regenerateRecoveryCodes: RecoveryCodesPayload;
  registerDevice: DevicePayload;
  reinstateEnrollment: EnrollmentPayload;
  rejectEnrollment: EnrollmentPayload;
  removeAvatar: UserPayload;
  removeFactor: Done;
  removeMember: Done;
  removeOAuthProvider: Done;
  removeSsoDomain: Done;
  renewAccess: AccessGrant;
  requestEmailChange: Done;
  requestEmailCode: Done;
  requestMagicLink: Done;
  requestPasswordReset: Done;
  resendInvitation: InvitationPayload;
  resendVerification: Done;
  resetApp: OrganizationAppPayload;
  resetPassword: Done;
  resetUserFactors: UserPayload;
  restoreOrganization: OrganizationPayload;
  revokeAdminKey: AdminKeyPayload;
  revokeApiKey: ApiKeyPayload;
  revokeConnectedApp: Done;
  revokeDevice: Done;
  revokeInvitation: Done;
  revokeInviteCode: Done;
  revokePreviousOAuthClientSecret: OAuthClientPayload;
  revokeRefreshToken: Done;
  revokeSession: Done;
  revokeTrustedBrowser: Done;
  revokeTrustedBrowsers: Done;
  revokeUserConnectedApp: Done;
  revokeUserSessions: Done;
  rotateHookSecret: HookPayload;
  rotateOAuthClientSecret: OAuthClientPayload;
  rotateWebhookSecret: WebhookSecretPayload;
  sendMfaCode: CodeSent;
  sendPasswordReset: Done;
  sendStepUpCode: CodeSent;
  sendTestMail: TestMailPayload;
  sendTestWebhook: WebhookDeliveryPayload;
  setAppPolicy: OrganizationPayload;
  setApplicationTexts: LanguageTexts;
  setClaimTemplate: ClaimTemplatePayload;
  setHomeOrganization: Done;
  setHook: HookPayload;
  setMailTemplate: MailTemplatePayload;
  setMemberRoles: MemberPayload;
  setOAuthProvider: OAuthProviderPayload;
  setOrganizationPlan: OrganizationPayload;
  setUserMfaRequired: UserPayload;
  setUserPassword: UserPayload;
  signInWithEmailCode: SignInResult;
  signInWithInviteCode: SignInResult;
  signInWithMagicLink: SignInResult;
  signInWithPasskey: SignInResult;
  signInWithPassword: SignInResult;
  signOut: Done;
  signOutEverywhere: Done;
  signOutEverywhereElse: Done;
  signOutOfBrowser: Done;
  signUp: SignInResult;
  signUpWithInvitation: SignInResult;
  startIdentityLink: BrowserRedirect;
  startMfaPasskey: PasskeyOptions;
  startOAuthSignIn: BrowserRedirect;
  startPasskeyRegistration: PasskeyOptions;
  startPasskeySignIn: PasskeyOptions;
  startSsoSignIn: BrowserRedirect;
  startStepUpPasskey: PasskeyOptions;
  stepUp: AccessGrant;
  suspendEnrollment: EnrollmentPayload;
  suspendMember: MemberPayload;
  suspendOrganization: OrganizationPayload;
  switchOrganization: AccessGrant;
  testHook: HookTest;
  transferOwnership: MemberPayload;
  trustBrowser: TrustBrowserPayload;
  trustDevice: DevicePayload;
  unlinkIdentity: Done;
  unlockUser: UserPayload;
  updateApiKey: ApiKeyPayload;
  updateApplication: ApplicationPayload;
  updateDirectory: DirectoryPayload;
  updateFactor: FactorPayload;
  updateMember: MemberPayload;
  updateOAuthClient: OAuthClientPayload;
  updateOAuthResource: OAuthResourcePayload;
  updateOrganization: OrganizationPayload;
  updateProfile: UserPayload;
  updateRole: RolePayload;
  updateRoleTemplate: RoleTemplatePayload;
  updateSsoConnection: SsoConnectionPayload;
  updateSsoDomain: SsoDomainPayload;
  updateUser: UserPayload;
  updateWebhookEndpoint: WebhookEndpointPayload;
  uploadAvatar: UserPayload;
  verifyEmail: Done;
  verifyMfa: SignInResult;
  verifySsoDomain: SsoDomainPayload;
};


export type MutationAcceptInvitationArgs = {
  input: TokenInput;
};


export type MutationAddMemberArgs = {
  input: AddMemberInput;
};


export type MutationAddSsoDomainArgs = {
  input: AddSsoDomainInput;
};


export type MutationApproveAppArgs = {
  input: OrganizationAppInput;
};


export type MutationApproveEnrollmentArgs = {
  input: EnrollmentInput;
};


export type MutationCancelMfaArgs = {
  input: MfaTokenInput;
};


export type MutationCancelPasskeyRegistrationArgs = {
  input?: InputMaybe<CancelPasskeyRegistrationInput>;
};


export type MutationChangePasswordArgs = {
  input: ChangePasswordInput;
};


export type MutationCompleteEmailVerificationArgs = {
  input: CompleteEmailVerificationInput;
};


export type MutationConfirmEmailChangeArgs = {
  input: TokenInput;
};


export type MutationConfirmFactorArgs = {
  input: ConfirmFactorInput;
};


export type MutationContinueAuthorizationArgs = {
  input: ContinueAuthorizationInput;
};


export type MutationContinueBrowserSessionArgs = {
  input?: InputMaybe<ContinueBrowserSessionInput>;
};


export type MutationCreateAdminKeyArgs = {
  input: CreateAdminKeyInput;
};


export type MutationCreateApiKeyArgs = {
  input: CreateApiKeyInput;
};


export type MutationCreateApplicationArgs = {
  input: CreateApplicationInput;
};


export type MutationCreateDirectoryArgs = {
  input: CreateDirectoryInput;
};


export type MutationCreateInviteCodeArgs = {
  input: CreateInviteCodeInput;
};


export type MutationCreateOAuthClientArgs = {
  input: CreateOAuthClientInput;
};


export type MutationCreateOAuthResourceArgs = {
  input: CreateOAuthResourceInput;
};


export type MutationCreateOrganizationArgs = {
  input: CreateOrganizationInput;
};


export type MutationCreateOrganizationForOwnerArgs = {
  input: CreateOrganizationForOwnerInput;
};


export type MutationCreateRoleArgs = {
  input: CreateRoleInput;
};


export type MutationCreateRoleTemplateArgs = {
  input: CreateRoleTemplateInput;
};


export type MutationCreateSsoConnectionArgs = {
  input: CreateSsoConnectionInput;
};


export type MutationCreateUserArgs = {
  input: CreateUserInput;
};


export type MutationCreateWebhookEndpointArgs = {
  input: CreateWebhookEndpointInput;
};


export type MutationDeclineInvitationArgs = {
  input: TokenInput;
};


export type MutationDeleteApplicationArgs = {
  input: ApplicationInput;
};


export type MutationDeleteClaimTemplateArgs = {
  input: DeleteClaimTemplateInput;
};


export type MutationDeleteDirectoryArgs = {
  input: DirectoryInput;
};


export type MutationDeleteDirectoryOrganizationArgs = {
  input: OrganizationInput;
};


export type MutationDeleteHookArgs = {
  input: HookInput;
};


export type MutationDeleteMailTemplateArgs = {
  input: MailTemplateInput;
};


export type MutationDeleteOAuthClientArgs = {
  input: DeleteOAuthClientInput;
};


export type MutationDeleteOAuthResourceArgs = {
  input: DeleteOAuthResourceInput;
};


export type MutationDeleteOrganizationArgs = {
  input: OrganizationInput;
};


export type MutationDeleteRoleArgs = {
  input: RoleInput;
};


export type MutationDeleteRoleTemplateArgs = {
  input: RoleTemplateInput;
};


export type MutationDeleteSsoConnectionArgs = {
  input: SsoConnectionInput;
};


export type MutationDeleteUserArgs = {
  input: UserInput;
};


export type MutationDeleteWebhookEndpointArgs = {
  input: WebhookEndpointInput;
};


export type MutationDisableUserArgs = {
  input: DisableUserInput;
};


export type MutationDiscardSessionArgs = {
  input?: InputMaybe<RefreshSessionInput>;
};


export type MutationDistrustDeviceArgs = {
  input: DeviceInput;
};


export type MutationEnableUserArgs = {
  input: UserInput;
};


export type MutationEnrollEmailArgs = {
  input?: InputMaybe<EnrollEmailInput>;
};


export type MutationEnrollSmsArgs = {
  input: EnrollSmsInput;
};


export type MutationEnrollTotpArgs = {
  input?: InputMaybe<EnrollTotpInput>;
};


export type MutationExchangeApiKeyArgs = {
  input: ExchangeApiKeyInput;
};


export type MutationExchangeSignInCodeArgs = {
  input: ExchangeSignInCodeInput;
};


export type MutationFinishPasskeyRegistrationArgs = {
  input: FinishPasskeyRegistrationInput;
};


export type MutationForbidAppArgs = {
  input: OrganizationAppInput;
};


export type MutationHandOverSessionArgs = {
  input: HandOverSessionInput;
};


export type MutationInviteMemberArgs = {
  input: InviteMemberInput;
};


export type MutationIssueDeviceCertificateArgs = {
  input: IssueDeviceCertificateInput;
};


export type MutationLeaveOrganizationArgs = {
  input: OrganizationInput;
};


export type MutationLinkIdentityArgs = {
  input: LinkIdentityInput;
};


export type MutationMarkEmailVerifiedArgs = {
  input: UserInput;
};


export type MutationReactivateMemberArgs = {
  input: MemberInput;
};


export type MutationRedeemInviteCodeArgs = {
  input: RedeemInviteCodeInput;
};


export type MutationRedeliverWebhookArgs = {
  input: RedeliverWebhookInput;
};


export type MutationRefreshSessionArgs = {
  input?: InputMaybe<RefreshSessionInput>;
};


export type MutationRegisterDeviceArgs = {
  input: RegisterDeviceInput;
};


export type MutationReinstateEnrollmentArgs = {
  input: EnrollmentInput;
};


export type MutationRejectEnrollmentArgs = {
  input: EnrollmentInput;
};


export type MutationRemoveFactorArgs = {
  input: FactorInput;
};


export type MutationRemoveMemberArgs = {
  input: MemberInput;
};


export type MutationRemoveOAuthProviderArgs = {
  input: RemoveOAuthProviderInput;
};


export type MutationRemoveSsoDomainArgs = {
  input: SsoDomainInput;
};


export type MutationRequestEmailChangeArgs = {
  input: EmailInput;
};


export type MutationRequestEmailCodeArgs = {
  input: EmailInput;
};


export type MutationRequestMagicLinkArgs = {
  input: RequestMagicLinkInput;
};


export type MutationRequestPasswordResetArgs = {
  input: EmailInput;
};


export type MutationResendInvitationArgs = {
  input: InvitationInput;
};


export type MutationResendVerificationArgs = {
  input: EmailInput;
};


export type MutationResetAppArgs = {
  input: OrganizationAppInput;
};


export type MutationResetPasswordArgs = {
  input: ResetPasswordInput;
};


export type MutationResetUserFactorsArgs = {
  input: UserInput;
};


export type MutationRestoreOrganizationArgs = {
  input: OrganizationInput;
};


export type MutationRevokeAdminKeyArgs = {
  input: RevokeAdminKeyInput;
};


export type MutationRevokeApiKeyArgs = {
  input: RevokeApiKeyInput;
};


export type MutationRevokeConnectedAppArgs = {
  input: RevokeConnectedAppInput;
};


export type MutationRevokeDeviceArgs = {
  input: DeviceInput;
};


export type MutationRevokeInvitationArgs = {
  input: InvitationInput;
};


export type MutationRevokeInviteCodeArgs = {
  input: RevokeInviteCodeInput;
};


export type MutationRevokePreviousOAuthClientSecretArgs = {
  input: RevokePreviousOAuthClientSecretInput;
};


export type MutationRevokeRefreshTokenArgs = {
  input?: InputMaybe<RefreshSessionInput>;
};


export type MutationRevokeSessionArgs = {
  input: RevokeSessionInput;
};


export type MutationRevokeTrustedBrowserArgs = {
  input: RevokeTrustedBrowserInput;
};


export type MutationRevokeUserConnectedAppArgs = {
  input: RevokeUserConnectedAppInput;
};


export type MutationRevokeUserSessionsArgs = {
  input: RevokeUserSessionsInput;
};


export type MutationRotateHookSecretArgs = {
  input: RotateHookSecretInput;
};


export type MutationRotateOAuthClientSecretArgs = {
  input: RotateOAuthClientSecretInput;
};


export type MutationRotateWebhookSecretArgs = {
  input: RotateWebhookSecretInput;
};


export type MutationSendMfaCodeArgs = {
  input: SendMfaCodeInput;
};


export type MutationSendPasswordResetArgs = {
  input: UserInput;
};


export type MutationSendStepUpCodeArgs = {
  input?: InputMaybe<SendStepUpCodeInput>;
};


export type MutationSendTestMailArgs = {
  input: SendTestMailInput;
};


export type MutationSendTestWebhookArgs = {
  input: WebhookEndpointInput;
};


export type MutationSetAppPolicyArgs = {
  input: SetAppPolicyInput;
};


export type MutationSetApplicationTextsArgs = {
  input: SetApplicationTextsInput;
};


export type MutationSetClaimTemplateArgs = {
  input: SetClaimTemplateInput;
};


export type MutationSetHomeOrganizationArgs = {
  input: SetHomeOrganizationInput;
};


export type MutationSetHookArgs = {
  input: SetHookInput;
};


export type MutationSetMailTemplateArgs = {
  input: SetMailTemplateInput;
};


export type MutationSetMemberRolesArgs = {
  input: SetMemberRolesInput;
};


export type MutationSetOAuthProviderArgs = {
  input: SetOAuthProviderInput;
};


export type MutationSetOrganizationPlanArgs = {
  input: SetOrganizationPlanInput;
};


export type MutationSetUserMfaRequiredArgs = {
  input: SetUserMfaRequiredInput;
};


export type MutationSetUserPasswordArgs = {
  input: SetUserPasswordInput;
};


export type MutationSignInWithEmailCodeArgs = {
  input: SignInWithEmailCodeInput;
};


export type MutationSignInWithInviteCodeArgs = {
  input: SignInWithInviteCodeInput;
};


export type MutationSignInWithMagicLinkArgs = {
  input: TokenInput;
};


export type MutationSignInWithPasskeyArgs = {
  input: SignInWithPasskeyInput;
};


export type MutationSignInWithPasswordArgs = {
  input: SignInWithPasswordInput;
};


export type MutationSignOutOfBrowserArgs = {
  input?: InputMaybe<RefreshSessionInput>;
};


export type MutationSignUpArgs = {
  input: SignUpInput;
};


export type MutationSignUpWithInvitationArgs = {
  input: SignUpWithInvitationInput;
};


export type MutationStartIdentityLinkArgs = {
  input: StartIdentityLinkInput;
};


export type MutationStartMfaPasskeyArgs = {
  input: MfaTokenInput;
};


export type MutationStartOAuthSignInArgs = {
  input: StartOAuthSignInInput;
};


export type MutationStartPasskeyRegistrationArgs = {
  input?: InputMaybe<StartPasskeyRegistrationInput>;
};


export type MutationStartSsoSignInArgs = {
  input: StartSsoSignInInput;
};


export type MutationStepUpArgs = {
  input: StepUpInput;
};


export type MutationSuspendEnrollmentArgs = {
  input: EnrollmentInput;
};


export type MutationSuspendMemberArgs = {
  input: MemberInput;
};


export type MutationSuspendOrganizationArgs = {
  input: OrganizationInput;
};


export type MutationSwitchOrganizationArgs = {
  input: SwitchOrganizationInput;
};


export type MutationTestHookArgs = {
  input: HookInput;
};


export type MutationTransferOwnershipArgs = {
  input: MemberInput;
};


export type MutationTrustDeviceArgs = {
  input: DeviceInput;
};


export type MutationUnlinkIdentityArgs = {
  input: UnlinkIdentityInput;
};


export type MutationUnlockUserArgs = {
  input: UserInput;
};


export type MutationUpdateApiKeyArgs = {
  input: UpdateApiKeyInput;
};


export type MutationUpdateApplicationArgs = {
  input: UpdateApplicationInput;
};


export type MutationUpdateDirectoryArgs = {
  input: UpdateDirectoryInput;
};


export type MutationUpdateFactorArgs = {
  input: UpdateFactorInput;
};


export type MutationUpdateMemberArgs = {
  input: UpdateMemberInput;
};


export type MutationUpdateOAuthClientArgs = {
  input: UpdateOAuthClientInput;
};


export type MutationUpdateOAuthResourceArgs = {
  input: UpdateOAuthResourceInput;
};


export type MutationUpdateOrganizationArgs = {
  input: UpdateOrganizationInput;
};


export type MutationUpdateProfileArgs = {
  input: UpdateProfileInput;
};


export type MutationUpdateRoleArgs = {
  input: UpdateRoleInput;
};


export type MutationUpdateRoleTemplateArgs = {
  input: UpdateRoleTemplateInput;
};


export type MutationUpdateSsoConnectionArgs = {
  input: UpdateSsoConnectionInput;
};


export type MutationUpdateSsoDomainArgs = {
  input: UpdateSsoDomainInput;
};


export type MutationUpdateUserArgs = {
  input: UpdateUserInput;
};


export type MutationUpdateWebhookEndpointArgs = {
  input: UpdateWebhookEndpointInput;
};


export type MutationUploadAvatarArgs = {
  input: UploadAvatarInput;
};


export type MutationVerifyEmailArgs = {
  input: TokenInput;
};


export type MutationVerifyMfaArgs = {
  input: VerifyMfaInput;
};


export type MutationVerifySsoDomainArgs = {
  input: SsoDomainInput;
};

export type OAuthClient = {
  __typename?: 'OAuthClient';
  active: Scalars['Boolean']['output'];
  applicationId?: Maybe<Scalars['ID']['output']>;
  authMethod: OAuthClientAuthMethod;
  backchannelLogoutUrl?: Maybe<Scalars['String']['output']>;
  clientId: Scalars['String']['output'];
  createdAt: Scalars['DateTime']['output'];
  defaultResource?: Maybe<Scalars['String']['output']>;
  grantTypes: Array<OAuthGrantType>;
  homepageUrl?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  jwks?: Maybe<Scalars['JSON']['output']>;
  jwksUrl?: Maybe<Scalars['String']['output']>;
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  name: Scalars['String']['output'];
  native: Scalars['Boolean']['output'];
  postLogoutRedirectUrls: Array<Scalars['String']['output']>;
  previousSecretExpiresAt?: Maybe<Scalars['DateTime']['output']>;
  privacyUrl?: Maybe<Scalars['String']['output']>;
  redirectUrls: Array<Scalars['String']['output']>;
  requirePushedRequests: Scalars['Boolean']['output'];
  scopes?: Maybe<Array<Scalars['String']['output']>>;
  source: OAuthClientSource;
  termsUrl?: Maybe<Scalars['String']['output']>;
  thirdParty: Scalars['Boolean']['output'];
  version: Scalars['Int']['output'];
};

export type OAuthClientAuthMethod =
  | 'NONE'
  | 'PRIVATE_KEY_JWT'
  | 'SECRET';

export type OAuthClientConnection = {
  __typename?: 'OAuthClientConnection';
  edges: Array<OAuthClientEdge>;
  nodes: Array<OAuthClient>;
  pageInfo: PageInfo;
};

export type OAuthClientEdge = {
  __typename?: 'OAuthClientEdge';
  cursor: Scalars['String']['output'];
  node: OAuthClient;
};

export type OAuthClientPayload = {
  __typename?: 'OAuthClientPayload';
  client: OAuthClient;
  clientSecret?: Maybe<Scalars['String']['output']>;
};

export type OAuthClientSource =
  | 'METADATA_DOCUMENT'
  | 'OPERATOR'
  | 'REGISTRATION';

export type OAuthGrantType =
  | 'AUTHORIZATION_CODE'
  | 'CLIENT_CREDENTIALS'
  | 'DEVICE_CODE'
  | 'REFRESH_TOKEN';

export type OAuthProvider = {
  __typename?: 'OAuthProvider';
  callbackUrl: Scalars['String']['output'];
  clientId: Scalars['String']['output'];
  enabled: Scalars['Boolean']['output'];
  issuer: Scalars['String']['output'];
  keyId?: Maybe<Scalars['String']['output']>;
  kind: OAuthProviderKind;
  name: Scalars['String']['output'];
  slug: Scalars['String']['output'];
  teamId?: Maybe<Scalars['String']['output']>;
};

export type OAuthProviderKind =
  | 'APPLE'
  | 'GITHUB'
  | 'GOOGLE'
  | 'MICROSOFT'
  | 'OIDC';

export type OAuthProviderPayload = {
  __typename?: 'OAuthProviderPayload';
  provider: OAuthProvider;
};

export type OAuthResource = {
  __typename?: 'OAuthResource';
  allowMetadataDocuments: Scalars['Boolean']['output'];
  allowRegistration: Scalars['Boolean']['output'];
  applicationId: Scalars['ID']['output'];
  createdAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  permissions: Array<Scalars['String']['output']>;
  personalScopes: Array<PersonalScope>;
  url: Scalars['String']['output'];
  version: Scalars['Int']['output'];
};

export type OAuthResourceConnection = {
  __typename?: 'OAuthResourceConnection';
  edges: Array<OAuthResourceEdge>;
  nodes: Array<OAuthResource>;
  pageInfo: PageInfo;
};

export type OAuthResourceEdge = {
  __typename?: 'OAuthResourceEdge';
  cursor: Scalars['String']['output'];
  node: OAuthResource;
};

export type OAuthResourcePayload = {
  __typename?: 'OAuthResourcePayload';
  resource: OAuthResource;
};

export type Organization = {
  __typename?: 'Organization';
  adminMetadata?: Maybe<Scalars['JSON']['output']>;
  assignableRoles: Array<AssignableRole>;
  createdAt: Scalars['DateTime']['output'];
  externalId?: Maybe<Scalars['String']['output']>;
  id: Scalars['ID']['output'];
  invitations: InvitationConnection;
  isHome: Scalars['Boolean']['output'];
  member?: Maybe<Member>;
  memberCount: Scalars['Int']['output'];
  memberImpact: MemberImpact;
  members: MemberConnection;
  metadata: Scalars['JSON']['output'];
  myRoleSlugs: Array<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  onlyApprovedApps: Scalars['Boolean']['output'];
  plan: Plan;
  requireMfa: Scalars['Boolean']['output'];
  roles: Array<Role>;
  seatsUsed: Scalars['Int']['output'];
  slug: Scalars['String']['output'];
  ssoConnections?: Maybe<Array<SsoConnection>>;
  status: OrganizationStatus;
  suspendedAt?: Maybe<Scalars['DateTime']['output']>;
  version: Scalars['Int']['output'];
};


export type OrganizationInvitationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  includeExpired?: InputMaybe<Scalars['Boolean']['input']>;
};


export type OrganizationMemberArgs = {
  userId: Scalars['ID']['input'];
};


export type OrganizationMemberImpactArgs = {
  roleSlugs?: InputMaybe<Array<Scalars['String']['input']>>;
  userId: Scalars['ID']['input'];
};


export type OrganizationMembersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  roleSlug?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<MemberStatus>;
};

export type OrganizationApp = {
  __typename?: 'OrganizationApp';
  allowed: Scalars['Boolean']['output'];
  client: ClientSummary;
  memberCount: Scalars['Int']['output'];
  requestedBy?: Maybe<KnownPerson>;
  status: OrganizationAppStatus;
};

export type OrganizationAppConnection = {
  __typename?: 'OrganizationAppConnection';
  edges: Array<OrganizationAppEdge>;
  nodes: Array<OrganizationApp>;
  pageInfo: PageInfo;
};

export type OrganizationAppEdge = {
  __typename?: 'OrganizationAppEdge';
  cursor: Scalars['String']['output'];
  node: OrganizationApp;
};

export type OrganizationAppInput = {
  clientId: Scalars['String']['input'];
  organizationId: Scalars['ID']['input'];
};

export type OrganizationAppPayload = {
  __typename?: 'OrganizationAppPayload';
  app: OrganizationApp;
};

export type OrganizationAppStatus =
  | 'APPROVED'
  | 'FORBIDDEN'
  | 'REQUESTED'
  | 'UNDECIDED';

export type OrganizationChoiceNeeded = {
  __typename?: 'OrganizationChoiceNeeded';
  account: AuthorizingAccount;
  suggestedOrganizationId?: Maybe<Scalars['ID']['output']>;
};

export type OrganizationConnection = {
  __typename?: 'OrganizationConnection';
  edges: Array<OrganizationEdge>;
  nodes: Array<Organization>;
  pageInfo: PageInfo;
};

export type OrganizationEdge = {
  __typename?: 'OrganizationEdge';
  cursor: Scalars['String']['output'];
  node: Organization;
};

export type OrganizationInput = {
  organizationId: Scalars['ID']['input'];
};

export type OrganizationPayload = {
  __typename?: 'OrganizationPayload';
  organization: Organization;
};

export type OrganizationRefusal =
  | 'CLIENT_FORBIDDEN'
  | 'CLIENT_NOT_APPROVED'
  | 'NOT_A_MEMBER'
  | 'ORGANIZATION_SUSPENDED';

export type OrganizationRefused = {
  __typename?: 'OrganizationRefused';
  account: AuthorizingAccount;
  mayChooseOrganization: Scalars['Boolean']['output'];
  organization?: Maybe<AuthorizingOrganization>;
  refusal: OrganizationRefusal;
};

export type OrganizationStatus =
  | 'ACTIVE'
  | 'SUSPENDED';

export type PageInfo = {
  __typename?: 'PageInfo';
  endCursor?: Maybe<Scalars['String']['output']>;
  hasNextPage: Scalars['Boolean']['output'];
  hasPreviousPage: Scalars['Boolean']['output'];
  startCursor?: Maybe<Scalars['String']['output']>;
};

export type Palette = {
  __typename?: 'Palette';
  dark: Shades;
  light: Shades;
};

export type PasskeyOptions = {
  __typename?: 'PasskeyOptions';
  options: Scalars['JSON']['output'];
};

export type PasswordRules = {
  __typename?: 'PasswordRules';
  maxLength: Scalars['Int']['output'];
  minLength: Scalars['Int']['output'];
  refuseBreached: Scalars['Boolean']['output'];
  requireDigit: Scalars['Boolean']['output'];
  requireLowercase: Scalars['Boolean']['output'];
  requireSymbol: Scalars['Boolean']['output'];
  requireUppercase: Scalars['Boolean']['output'];
};

export type PasswordRulesInput = {
  minLength?: InputMaybe<Scalars['Int']['input']>;
  refuseBreached?: InputMaybe<Scalars['Boolean']['input']>;
  requireDigit?: InputMaybe<Scalars['Boolean']['input']>;
  requireLowercase?: InputMaybe<Scalars['Boolean']['input']>;
  requireSymbol?: InputMaybe<Scalars['Boolean']['input']>;
  requireUppercase?: InputMaybe<Scalars['Boolean']['input']>;
};

export type PendingEmailChange = {
  __typename?: 'PendingEmailChange';
  email: Scalars['String']['output'];
  expiresAt: Scalars['DateTime']['output'];
};

export type Permission = {
  __typename?: 'Permission';
  apiKeyUse: ApiKeyUse;
  assignsRoles: Scalars['Boolean']['output'];
  description: Scalars['String']['output'];
  grantable: Scalars['Boolean']['output'];
  key: Scalars['String']['output'];
  needs: Array<Scalars['String']['output']>;
};

export type PersonStanding =
  | 'DELETED'
  | 'FORMER_MEMBER'
  | 'MEMBER'
  | 'OUTSIDER'
  | 'SUSPENDED';

export type PersonalScope = {
  __typename?: 'PersonalScope';
  description: Scalars['String']['output'];
  name: Scalars['String']['output'];
};

export type PersonalScopeInput = {
  description: Scalars['String']['input'];
  name: Scalars['String']['input'];
};

export type Plan = {
  __typename?: 'Plan';
  allowScim: Scalars['Boolean']['output'];
  allowSso: Scalars['Boolean']['output'];
  features: Array<Scalars['String']['output']>;
  seatLimit?: Maybe<Scalars['Int']['output']>;
};

export type PlanInput = {
  allowScim?: InputMaybe<Scalars['Boolean']['input']>;
  allowSso?: InputMaybe<Scalars['Boolean']['input']>;
  features?: InputMaybe<Array<Scalars['String']['input']>>;
  seatLimit?: InputMaybe<Scalars['Int']['input']>;
};

export type ProviderOption = {
  __typename?: 'ProviderOption';
  kind: OAuthProviderKind;
  name: Scalars['String']['output'];
  slug: Scalars['String']['output'];
};

export type Query = {
  __typename?: 'Query';
  accountDeletionPreview: AccountDeletionPreview;
  adminKeys: AdminKeyConnection;
  apiKeys: ApiKeyConnection;
  application: Application;
  applicationClaimTemplate?: Maybe<ClaimTemplate>;
  applicationTexts: LanguageTexts;
  applications: ApplicationConnection;
  auditEvents: AuditEventConnection;
  authorizationRequest: AuthorizationRequest;
  botChallenge: BotChallenge;
  browserSession?: Maybe<BrowserSession>;
  capabilities: Capabilities;
  claimsPreview: ClaimsPreview;
  connectedApps: ConnectedAppConnection;
  csrfToken?: Maybe<Scalars['String']['output']>;
  currentAdminKey?: Maybe<AdminKey>;
  currentApiKey?: Maybe<ApiKey>;
  currentSession?: Maybe<Session>;
  devices: Array<Device>;
  directories: DirectoryConnection;
  directory: Directory;
  directoryAuditEvents: AuditEventConnection;
  directoryCounts: DirectoryCounts;
  directoryOrganizations: OrganizationConnection;
  enrollments: EnrollmentConnection;
  eventTypes: Array<EventType>;
  hooks: Array<Hook>;
  identities: Array<Identity>;
  invitationPreview: InvitationPreview;
  inviteCodes: InviteCodeConnection;
  linkPreview: LinkPreview;
  mailKinds: Array<MailKind>;
  mailPreview: MailPreview;
  mailTemplates: MailTemplateConnection;
  me?: Maybe<User>;
  myApiKeys: ApiKeyConnection;
  myMemberships: MembershipConnection;
  oauthClient: OAuthClient;
  oauthClients: OAuthClientConnection;
  oauthProviders: Array<OAuthProvider>;
  oauthResource: OAuthResource;
  oauthResources: OAuthResourceConnection;
  organization?: Maybe<Organization>;
  organizationAppConsents: AppConsentConnection;
  organizationApps: OrganizationAppConnection;
  organizationByExternalId?: Maybe<Organization>;
  organizationBySlug?: Maybe<Organization>;
  organizations: OrganizationConnection;
  permissions: Array<Permission>;
  revocations: RevocationPage;
  roleTemplates: Array<RoleTemplate>;
  screenTexts: ScreenTexts;
  securityHistory: AuditEventConnection;
  sessions: SessionConnection;
  sharesBrowserSession: Scalars['Boolean']['output'];
  signInOptions: SignInOptions;
  ssoRoute?: Maybe<SsoRoute>;
  suggestedOrganizationId?: Maybe<Scalars['ID']['output']>;
  trustedBrowsers: Array<TrustedBrowser>;
  user?: Maybe<User>;
  userByEmail?: Maybe<User>;
  userByExternalId?: Maybe<User>;
  userConnectedApps: ConnectedAppConnection;
  userMemberships: UserMembershipConnection;
  userSessions: SessionConnection;
  users: UserConnection;
  webhookEndpoint: WebhookEndpoint;
  webhookEndpoints: Array<WebhookEndpoint>;
};


export type QueryAdminKeysArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  directoryId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryApiKeysArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  organizationId: Scalars['ID']['input'];
};


export type QueryApplicationArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryApplicationClaimTemplateArgs = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryApplicationTextsArgs = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  language: Scalars['String']['input'];
};


export type QueryApplicationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  directoryId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryAuditEventsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuditFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  organizationId: Scalars['ID']['input'];
};


export type QueryAuthorizationRequestArgs = {
  token: Scalars['String']['input'];
};


export type QueryClaimsPreviewArgs = {
  input: ClaimsPreviewInput;
};


export type QueryConnectedAppsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryDevicesArgs = {
  userId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryDirectoriesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryDirectoryArgs = {
  id: Scalars['ID']['input'];
};


export type QueryDirectoryAuditEventsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuditFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryDirectoryOrganizationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<OrganizationStatus>;
};


export type QueryEnrollmentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  status?: InputMaybe<EnrollmentStatus>;
};


export type QueryHooksArgs = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryInvitationPreviewArgs = {
  token: Scalars['String']['input'];
};


export type QueryInviteCodesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryLinkPreviewArgs = {
  token: Scalars['String']['input'];
};


export type QueryMailPreviewArgs = {
  input: MailPreviewInput;
};


export type QueryMailTemplatesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryMyApiKeysArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  organizationId: Scalars['ID']['input'];
};


export type QueryMyMembershipsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};


export type QueryOauthClientArgs = {
  id: Scalars['ID']['input'];
};


export type QueryOauthClientsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  source?: InputMaybe<OAuthClientSource>;
};


export type QueryOauthProvidersArgs = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
};


export type QueryOauthResourceArgs = {
  id: Scalars['ID']['input'];
};


export type QueryOauthResourcesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryOrganizationArgs = {
  id: Scalars['ID']['input'];
};


export type QueryOrganizationAppConsentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  clientId: Scalars['String']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
  organizationId: Scalars['ID']['input'];
};


export type QueryOrganizationAppsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  organizationId: Scalars['ID']['input'];
};


export type QueryOrganizationByExternalIdArgs = {
  externalId: Scalars['String']['input'];
};


export type QueryOrganizationBySlugArgs = {
  slug: Scalars['String']['input'];
};


export type QueryOrganizationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryRevocationsArgs = {
  after?: InputMaybe<Scalars['Float']['input']>;
};


export type QueryScreenTextsArgs = {
  locale?: InputMaybe<Scalars['String']['input']>;
};


export type QuerySecurityHistoryArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuditFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySessionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySsoRouteArgs = {
  email: Scalars['String']['input'];
};


export type QueryUserArgs = {
  id: Scalars['ID']['input'];
};


export type QueryUserByEmailArgs = {
  email: Scalars['String']['input'];
};


export type QueryUserByExternalIdArgs = {
  externalId: Scalars['String']['input'];
};


export type QueryUserConnectedAppsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  userId: Scalars['ID']['input'];
};


export type QueryUserMembershipsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  status?: InputMaybe<MemberStatus>;
  userId: Scalars['ID']['input'];
};


export type QueryUserSessionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  userId: Scalars['ID']['input'];
};


export type QueryUsersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<UserStatus>;
  superadmin?: InputMaybe<Scalars['Boolean']['input']>;
};


export type QueryWebhookEndpointArgs = {
  id: Scalars['ID']['input'];
};


export type QueryWebhookEndpointsArgs = {
  directoryId?: InputMaybe<Scalars['ID']['input']>;
  organizationId?: InputMaybe<Scalars['ID']['input']>;
};

export type RecoveryCodesPayload = {
  __typename?: 'RecoveryCodesPayload';
  recoveryCodes: Array<Scalars['String']['output']>;
};

export type RedeemInviteCodeInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  inviteCode: Scalars['String']['input'];
  ticket: Scalars['String']['input'];
};

export type RedeliverWebhookInput = {
  deliveryId: Scalars['ID']['input'];
  endpointId: Scalars['ID']['input'];
};

export type RefreshSessionInput = {
  refreshToken?: InputMaybe<Scalars['String']['input']>;
};

export type RegisterDeviceInput = {
  fingerprint: Scalars['String']['input'];
  label?: InputMaybe<Scalars['String']['input']>;
  publicKey: Scalars['String']['input'];
  userAgent?: InputMaybe<Scalars['String']['input']>;
};

export type RemoveOAuthProviderInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  slug: Scalars['String']['input'];
};

export type RequestMagicLinkInput = {
  codeChallenge?: InputMaybe<Scalars['String']['input']>;
  email: Scalars['String']['input'];
  redirectUrl?: InputMaybe<Scalars['String']['input']>;
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
};

export type RequestedScope = {
  __typename?: 'RequestedScope';
  allowedBefore: Scalars['Boolean']['output'];
  description?: Maybe<Scalars['String']['output']>;
  held: Scalars['Boolean']['output'];
  kind: ScopeKind;
  name: Scalars['String']['output'];
  scope: Scalars['String']['output'];
};

export type ResetPasswordInput = {
  newPassword: Scalars['String']['input'];
  token: Scalars['String']['input'];
};

export type Revocation = {
  __typename?: 'Revocation';
  ended: Scalars['Boolean']['output'];
  revision: Scalars['Float']['output'];
  subject: Scalars['ID']['output'];
};

export type RevocationPage = {
  __typename?: 'RevocationPage';
  entries: Array<Revocation>;
  hasMore: Scalars['Boolean']['output'];
  horizon: Scalars['Float']['output'];
  restarted: Scalars['Boolean']['output'];
  revokedKeyIds: Array<Scalars['String']['output']>;
};

export type RevokeAdminKeyInput = {
  adminKeyId: Scalars['ID']['input'];
};

export type RevokeApiKeyInput = {
  apiKeyId: Scalars['ID']['input'];
  organizationId: Scalars['ID']['input'];
};

export type RevokeConnectedAppInput = {
  connectedAppId: Scalars['ID']['input'];
};

export type RevokeInviteCodeInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  inviteCodeId: Scalars['ID']['input'];
};

export type RevokePreviousOAuthClientSecretInput = {
  clientId: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
};

export type RevokeSessionInput = {
  sessionId: Scalars['ID']['input'];
};

export type RevokeTrustedBrowserInput = {
  trustedBrowserId: Scalars['ID']['input'];
};

export type RevokeUserConnectedAppInput = {
  connectedAppId: Scalars['ID']['input'];
  userId: Scalars['ID']['input'];
};

export type RevokeUserSessionsInput = {
  sessionId?: InputMaybe<Scalars['ID']['input']>;
  userId: Scalars['ID']['input'];
};

export type RiskReason =
  | 'ATYPICAL_LOCATION'
  | 'NEW_DEVICE';

export type Role = {
  __typename?: 'Role';
  builtIn: Scalars['Boolean']['output'];
  description?: Maybe<Scalars['String']['output']>;
  fromTemplate: Scalars['Boolean']['output'];
  id: Scalars['ID']['output'];
  name: Scalars['String']['output'];
  permissions: Array<Scalars['String']['output']>;
  slug: Scalars['String']['output'];
  version: Scalars['Int']['output'];
};

export type RoleInput = {
  organizationId: Scalars['ID']['input'];
  roleId: Scalars['ID']['input'];
};

export type RolePayload = {
  __typename?: 'RolePayload';
  role: Role;
};

export type RoleTemplate = {
  __typename?: 'RoleTemplate';
  createdAt: Scalars['DateTime']['output'];
  description?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  overrideCount: Scalars['Int']['output'];
  permissions: Array<Scalars['String']['output']>;
  slug: Scalars['String']['output'];
  version: Scalars['Int']['output'];
};

export type RoleTemplateInput = {
  slug: Scalars['String']['input'];
};

export type RoleTemplatePayload = {
  __typename?: 'RoleTemplatePayload';
  roleTemplate: RoleTemplate;
};

export type RotateHookSecretInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  kind: HookKind;
  overlapSeconds?: InputMaybe<Scalars['Int']['input']>;
  secret?: InputMaybe<Scalars['String']['input']>;
};

export type RotateOAuthClientSecretInput = {
  clientId: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  overlapSeconds?: InputMaybe<Scalars['Int']['input']>;
};

export type RotateWebhookSecretInput = {
  endpointId: Scalars['ID']['input'];
  overlapSeconds?: InputMaybe<Scalars['Int']['input']>;
};

export type ScopeDescription = {
  __typename?: 'ScopeDescription';
  description?: Maybe<Scalars['String']['output']>;
  kind: ScopeKind;
  name: Scalars['String']['output'];
  scope: Scalars['String']['output'];
};

export type ScopeKind =
  | 'IDENTITY'
  | 'PERMISSION'
  | 'PERSONAL';

export type ScreenTexts = {
  __typename?: 'ScreenTexts';
  direction: Scalars['String']['output'];
  languages: Array<Scalars['String']['output']>;
  locale: Scalars['String']['output'];
  texts: Scalars['JSON']['output'];
};

export type SecondFactorNeeded = {
  __typename?: 'SecondFactorNeeded';
  needsSetup: Scalars['Boolean']['output'];
  organization?: Maybe<AuthorizingOrganization>;
};

export type SendMfaCodeInput = {
  factorId: Scalars['ID']['input'];
  mfaToken: Scalars['String']['input'];
};

export type SendStepUpCodeInput = {
  factorId?: InputMaybe<Scalars['ID']['input']>;
};

export type SendTestMailInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  html?: InputMaybe<Scalars['String']['input']>;
  kind: Scalars['String']['input'];
  locale?: InputMaybe<Scalars['String']['input']>;
  subject?: InputMaybe<Scalars['String']['input']>;
  text?: InputMaybe<Scalars['String']['input']>;
  to: Scalars['String']['input'];
};

export type Session = {
  __typename?: 'Session';
  amr: Array<Scalars['String']['output']>;
  applicationId: Scalars['ID']['output'];
  applicationName?: Maybe<Scalars['String']['output']>;
  authenticatedAt: Scalars['DateTime']['output'];
  browser?: Maybe<Scalars['String']['output']>;
  client?: Maybe<ClientSummary>;
  createdAt: Scalars['DateTime']['output'];
  current: Scalars['Boolean']['output'];
  deviceId?: Maybe<Scalars['ID']['output']>;
  expiresAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  ip?: Maybe<Scalars['String']['output']>;
  lastUsedAt: Scalars['DateTime']['output'];
  method: SignInMethod;
  mfa: Scalars['Boolean']['output'];
  organizationId?: Maybe<Scalars['ID']['output']>;
  system?: Maybe<Scalars['String']['output']>;
  userAgent?: Maybe<Scalars['String']['output']>;
};

export type SessionConnection = {
  __typename?: 'SessionConnection';
  edges: Array<SessionEdge>;
  nodes: Array<Session>;
  pageInfo: PageInfo;
};

export type SessionEdge = {
  __typename?: 'SessionEdge';
  cursor: Scalars['String']['output'];
  node: Session;
};

export type SetAppPolicyInput = {
  onlyApprovedApps: Scalars['Boolean']['input'];
  organizationId: Scalars['ID']['input'];
};

export type SetApplicationTextsInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  language: Scalars['String']['input'];
  replace?: InputMaybe<Scalars['Boolean']['input']>;
  texts: Scalars['JSON']['input'];
};

export type SetClaimTemplateInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  template: Scalars['JSON']['input'];
};

export type SetHomeOrganizationInput = {
  organizationId?: InputMaybe<Scalars['ID']['input']>;
};

export type SetHookInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  kind: HookKind;
  onFailure?: InputMaybe<HookFailureMode>;
  secret?: InputMaybe<Scalars['String']['input']>;
  timeoutMilliseconds?: InputMaybe<Scalars['Int']['input']>;
  url?: InputMaybe<Scalars['String']['input']>;
};

export type SetMailTemplateInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  html?: InputMaybe<Scalars['String']['input']>;
  kind: Scalars['String']['input'];
  locale?: InputMaybe<Scalars['String']['input']>;
  subject?: InputMaybe<Scalars['String']['input']>;
  text?: InputMaybe<Scalars['String']['input']>;
};

export type SetMemberRolesInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  organizationId: Scalars['ID']['input'];
  roleSlugs: Array<Scalars['String']['input']>;
  userId: Scalars['ID']['input'];
};

export type SetOAuthProviderInput = {
  applicationId?: InputMaybe<Scalars['ID']['input']>;
  clientId?: InputMaybe<Scalars['String']['input']>;
  clientSecret?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  issuer?: InputMaybe<Scalars['String']['input']>;
  keyId?: InputMaybe<Scalars['String']['input']>;
  kind?: InputMaybe<OAuthProviderKind>;
  name?: InputMaybe<Scalars['String']['input']>;
  privateKeyPem?: InputMaybe<Scalars['String']['input']>;
  slug: Scalars['String']['input'];
  teamId?: InputMaybe<Scalars['String']['input']>;
};

export type SetOrganizationPlanInput = {
  allowScim?: InputMaybe<Scalars['Boolean']['input']>;
  allowSso?: InputMaybe<Scalars['Boolean']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  features?: InputMaybe<Array<Scalars['String']['input']>>;
  organizationId: Scalars['ID']['input'];
  seatLimit?: InputMaybe<Scalars['Int']['input']>;
};

export type SetUserMfaRequiredInput = {
  required: Scalars['Boolean']['input'];
  userId: Scalars['ID']['input'];
};

export type SetUserPasswordInput = {
  keepSessions?: InputMaybe<Scalars['Boolean']['input']>;
  password?: InputMaybe<Scalars['String']['input']>;
  passwordHash?: InputMaybe<Scalars['String']['input']>;
  userId: Scalars['ID']['input'];
};

export type Shades = {
  __typename?: 'Shades';
  accent: Scalars['String']['output'];
  button: Scalars['String']['output'];
  onButton: Scalars['String']['output'];
};

export type SignInMethod =
  | 'EMAIL_CODE'
  | 'INVITATION'
  | 'MAGIC_LINK'
  | 'OAUTH'
  | 'PASSKEY'
  | 'PASSWORD'
  | 'SSO';

export type SignInNeed =
  | 'NOT_ACCEPTED'
  | 'OTHER_ACCOUNT'
  | 'SIGNED_OUT'
  | 'TOO_OLD';

export type SignInNeeded = {
  __typename?: 'SignInNeeded';
  reason: SignInNeed;
};

export type SignInOptions = {
  __typename?: 'SignInOptions';
  allowOrganizationCreation: Scalars['Boolean']['output'];
  applicationId: Scalars['ID']['output'];
  colors: BrandColors;
  legalLinks: LegalLinks;
  logoUrl?: Maybe<Scalars['String']['output']>;
  methods: Array<SignInMethod>;
  name: Scalars['String']['output'];
  palette?: Maybe<Palette>;
  passwordRules: PasswordRules;
  passwordlessSignUp: Scalars['Boolean']['output'];
  providers: Array<ProviderOption>;
  requireMfa: Scalars['Boolean']['output'];
  requireVerifiedEmail: Scalars['Boolean']['output'];
  signInUrl?: Maybe<Scalars['String']['output']>;
  signUpMode: SignUpMode;
};

export type SignInResult = ApprovalPending | EmailVerificationRequired | InviteCodeRequired | MfaEnrollmentRequired | MfaRequired | SignedIn | SsoRequired;

export type SignInWithEmailCodeInput = {
  code: Scalars['String']['input'];
  email: Scalars['String']['input'];
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
};

export type SignInWithInviteCodeInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  inviteCode: Scalars['String']['input'];
  password?: InputMaybe<Scalars['String']['input']>;
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
};

export type SignInWithPasskeyInput = {
  passkey: Scalars['JSON']['input'];
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
};

export type SignInWithPasswordInput = {
  email: Scalars['String']['input'];
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  password: Scalars['String']['input'];
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
};

export type SignUpInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  email: Scalars['String']['input'];
  inviteCode?: InputMaybe<Scalars['String']['input']>;
  locale?: InputMaybe<Scalars['String']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  organization?: InputMaybe<CreateOrganizationInput>;
  password: Scalars['String']['input'];
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
};

export type SignUpMode =
  | 'APPROVAL'
  | 'INVITE_CODE'
  | 'OPEN';

export type SignUpWithInvitationInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  password?: InputMaybe<Scalars['String']['input']>;
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
  token: Scalars['String']['input'];
};

export type SignedIn = {
  __typename?: 'SignedIn';
  accessToken: Scalars['String']['output'];
  capabilities: Capabilities;
  csrfToken?: Maybe<Scalars['String']['output']>;
  expiresIn: Scalars['Int']['output'];
  passwordRemoved: Scalars['Boolean']['output'];
  redirectUrl?: Maybe<Scalars['String']['output']>;
  refreshToken?: Maybe<Scalars['String']['output']>;
  tokenType: Scalars['String']['output'];
  user: User;
};

export type SsoCertificate = {
  __typename?: 'SsoCertificate';
  expiresAt: Scalars['DateTime']['output'];
  fingerprint: Scalars['String']['output'];
};

export type SsoConnection = {
  __typename?: 'SsoConnection';
  callbackUrl: Scalars['String']['output'];
  certificates: Array<SsoCertificate>;
  clientId?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  defaultRoleSlug: Scalars['String']['output'];
  domains: Array<SsoDomain>;
  enabled: Scalars['Boolean']['output'];
  id: Scalars['ID']['output'];
  issuer?: Maybe<Scalars['String']['output']>;
  lastFailedAt?: Maybe<Scalars['DateTime']['output']>;
  lastFailure?: Maybe<Scalars['String']['output']>;
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  metadataUrl?: Maybe<Scalars['String']['output']>;
  name: Scalars['String']['output'];
  protocol: SsoProtocol;
  signInUrl?: Maybe<Scalars['String']['output']>;
  version: Scalars['Int']['output'];
};

export type SsoConnectionInput = {
  connectionId: Scalars['ID']['input'];
  organizationId: Scalars['ID']['input'];
};

export type SsoConnectionPayload = {
  __typename?: 'SsoConnectionPayload';
  connection: SsoConnection;
};

export type SsoDomain = {
  __typename?: 'SsoDomain';
  connectionId: Scalars['ID']['output'];
  domain: Scalars['String']['output'];
  id: Scalars['ID']['output'];
  recordName: Scalars['String']['output'];
  recordValue: Scalars['String']['output'];
  requireSso: Scalars['Boolean']['output'];
  verifiedAt?: Maybe<Scalars['DateTime']['output']>;
};

export type SsoDomainInput = {
  domainId: Scalars['ID']['input'];
  organizationId: Scalars['ID']['input'];
};

export type SsoDomainPayload = {
  __typename?: 'SsoDomainPayload';
  domain: SsoDomain;
};

export type SsoProtocol =
  | 'OIDC'
  | 'SAML';

export type SsoRequired = {
  __typename?: 'SsoRequired';
  email: Scalars['String']['output'];
  name: Scalars['String']['output'];
};

export type SsoRoute = {
  __typename?: 'SsoRoute';
  name: Scalars['String']['output'];
  required: Scalars['Boolean']['output'];
};

export type StartIdentityLinkInput = {
  codeChallenge: Scalars['String']['input'];
  provider: Scalars['String']['input'];
  redirectUrl?: InputMaybe<Scalars['String']['input']>;
  state?: InputMaybe<Scalars['String']['input']>;
};

export type StartOAuthSignInInput = {
  codeChallenge: Scalars['String']['input'];
  loginHint?: InputMaybe<Scalars['String']['input']>;
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  provider: Scalars['String']['input'];
  redirectUrl?: InputMaybe<Scalars['String']['input']>;
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
  state?: InputMaybe<Scalars['String']['input']>;
};

export type StartPasskeyRegistrationInput = {
  mfaToken?: InputMaybe<Scalars['String']['input']>;
};

export type StartSsoSignInInput = {
  codeChallenge: Scalars['String']['input'];
  connectionId?: InputMaybe<Scalars['ID']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  redirectUrl?: InputMaybe<Scalars['String']['input']>;
  rememberMe?: InputMaybe<Scalars['Boolean']['input']>;
  state?: InputMaybe<Scalars['String']['input']>;
};

export type StepUpInput = {
  code?: InputMaybe<Scalars['String']['input']>;
  factorId?: InputMaybe<Scalars['ID']['input']>;
  passkey?: InputMaybe<Scalars['JSON']['input']>;
  password?: InputMaybe<Scalars['String']['input']>;
};

export type SwitchOrganizationInput = {
  organizationId?: InputMaybe<Scalars['ID']['input']>;
  remember?: InputMaybe<Scalars['Boolean']['input']>;
};

export type TestMailPayload = {
  __typename?: 'TestMailPayload';
  accepted: Scalars['Boolean']['output'];
  reply: Scalars['String']['output'];
};

export type TokenInput = {
  token: Scalars['String']['input'];
};

export type TotpEnrollment = {
  __typename?: 'TotpEnrollment';
  factor: Factor;
  otpauthUri: Scalars['String']['output'];
  qrPng: Scalars['String']['output'];
  qrSvg: Scalars['String']['output'];
  secret: Scalars['String']['output'];
};

export type TrustBrowserPayload = {
  __typename?: 'TrustBrowserPayload';
  token?: Maybe<Scalars['String']['output']>;
  trustedBrowser: TrustedBrowser;
};

export type TrustedBrowser = {
  __typename?: 'TrustedBrowser';
  applicationId: Scalars['ID']['output'];
  applicationName?: Maybe<Scalars['String']['output']>;
  browser?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  current: Scalars['Boolean']['output'];
  expiresAt: Scalars['DateTime']['output'];
  id: Scalars['ID']['output'];
  ip?: Maybe<Scalars['String']['output']>;
  lastUsedAt?: Maybe<Scalars['DateTime']['output']>;
  system?: Maybe<Scalars['String']['output']>;
  userAgent?: Maybe<Scalars['String']['output']>;
};

export type UnlinkIdentityInput = {
  identityId: Scalars['ID']['input'];
};

export type UntrustedClaimValue = {
  __typename?: 'UntrustedClaimValue';
  claim: Scalars['String']['output'];
  confined: Scalars['Boolean']['output'];
  path: Scalars['String']['output'];
  place: Scalars['String']['output'];
  writtenBy: ClaimValueWriter;
};

export type UpdateApiKeyInput = {
  allowedIps?: InputMaybe<Array<Scalars['String']['input']>>;
  allowedReferrers?: InputMaybe<Array<Scalars['String']['input']>>;
  apiKeyId: Scalars['ID']['input'];
  name?: InputMaybe<Scalars['String']['input']>;
  organizationId: Scalars['ID']['input'];
};

export type UpdateApplicationInput = {
  active?: InputMaybe<Scalars['Boolean']['input']>;
  applicationId: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  force?: InputMaybe<Scalars['Boolean']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  policy?: InputMaybe<ApplicationPolicyInput>;
};

export type UpdateDirectoryInput = {
  directoryId: Scalars['ID']['input'];
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  name: Scalars['String']['input'];
};

export type UpdateFactorInput = {
  factorId: Scalars['ID']['input'];
  isDefault?: InputMaybe<Scalars['Boolean']['input']>;
  label?: InputMaybe<Scalars['String']['input']>;
};

export type UpdateMemberInput = {
  adminMetadata?: InputMaybe<Scalars['JSON']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  mergeMetadata?: InputMaybe<Scalars['Boolean']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  organizationId: Scalars['ID']['input'];
  userId: Scalars['ID']['input'];
};

export type UpdateOAuthClientInput = {
  active?: InputMaybe<Scalars['Boolean']['input']>;
  authMethod?: InputMaybe<OAuthClientAuthMethod>;
  backchannelLogoutUrl?: InputMaybe<Scalars['String']['input']>;
  clientId: Scalars['ID']['input'];
  defaultResource?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  grantTypes?: InputMaybe<Array<OAuthGrantType>>;
  homepageUrl?: InputMaybe<Scalars['String']['input']>;
  jwks?: InputMaybe<Scalars['JSON']['input']>;
  jwksUrl?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  native?: InputMaybe<Scalars['Boolean']['input']>;
  postLogoutRedirectUrls?: InputMaybe<Array<Scalars['String']['input']>>;
  privacyUrl?: InputMaybe<Scalars['String']['input']>;
  redirectUrls?: InputMaybe<Array<Scalars['String']['input']>>;
  requirePushedRequests?: InputMaybe<Scalars['Boolean']['input']>;
  scopes?: InputMaybe<Array<Scalars['String']['input']>>;
  termsUrl?: InputMaybe<Scalars['String']['input']>;
  thirdParty?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UpdateOAuthResourceInput = {
  allowMetadataDocuments?: InputMaybe<Scalars['Boolean']['input']>;
  allowRegistration?: InputMaybe<Scalars['Boolean']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  permissions?: InputMaybe<Array<Scalars['String']['input']>>;
  personalScopes?: InputMaybe<Array<PersonalScopeInput>>;
  resourceId: Scalars['ID']['input'];
};

export type UpdateOrganizationInput = {
  adminMetadata?: InputMaybe<Scalars['JSON']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  mergeMetadata?: InputMaybe<Scalars['Boolean']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  organizationId: Scalars['ID']['input'];
  requireMfa?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UpdateProfileInput = {
  displayName?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  locale?: InputMaybe<Scalars['String']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
};

export type UpdateRoleInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  organizationId: Scalars['ID']['input'];
  permissions?: InputMaybe<Array<Scalars['String']['input']>>;
  roleId: Scalars['ID']['input'];
};

export type UpdateRoleTemplateInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  permissions?: InputMaybe<Array<Scalars['String']['input']>>;
  slug: Scalars['String']['input'];
};

export type UpdateSsoConnectionInput = {
  clientId?: InputMaybe<Scalars['String']['input']>;
  clientSecret?: InputMaybe<Scalars['String']['input']>;
  connectionId: Scalars['ID']['input'];
  defaultRoleSlug?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  issuer?: InputMaybe<Scalars['String']['input']>;
  metadataXml?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  organizationId: Scalars['ID']['input'];
};

export type UpdateSsoDomainInput = {
  connectionId?: InputMaybe<Scalars['ID']['input']>;
  domainId: Scalars['ID']['input'];
  organizationId: Scalars['ID']['input'];
  requireSso?: InputMaybe<Scalars['Boolean']['input']>;
};

export type UpdateUserInput = {
  adminMetadata?: InputMaybe<Scalars['JSON']['input']>;
  displayName?: InputMaybe<Scalars['String']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  externalId?: InputMaybe<Scalars['String']['input']>;
  locale?: InputMaybe<Scalars['String']['input']>;
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  userId: Scalars['ID']['input'];
};

export type UpdateWebhookEndpointInput = {
  description?: InputMaybe<Scalars['String']['input']>;
  enabled?: InputMaybe<Scalars['Boolean']['input']>;
  endpointId: Scalars['ID']['input'];
  eventTypes?: InputMaybe<Array<Scalars['String']['input']>>;
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  url?: InputMaybe<Scalars['String']['input']>;
};

export type UploadAvatarInput = {
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  image: Scalars['Upload']['input'];
};

export type User = {
  __typename?: 'User';
  administration?: Maybe<UserAdministration>;
  avatarUrl?: Maybe<Scalars['String']['output']>;
  createdAt: Scalars['DateTime']['output'];
  displayName?: Maybe<Scalars['String']['output']>;
  email: Scalars['String']['output'];
  emailVerified: Scalars['Boolean']['output'];
  hasPassword: Scalars['Boolean']['output'];
  id: Scalars['ID']['output'];
  identities: Array<Identity>;
  locale?: Maybe<Scalars['String']['output']>;
  metadata: Scalars['JSON']['output'];
  mfa: MfaStatus;
  organizations: OrganizationConnection;
  pendingEmailChange?: Maybe<PendingEmailChange>;
  status: UserStatus;
  version: Scalars['Int']['output'];
};


export type UserOrganizationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

export type UserAdministration = {
  __typename?: 'UserAdministration';
  adminMetadata: Scalars['JSON']['output'];
  externalId?: Maybe<Scalars['String']['output']>;
  hasPassword: Scalars['Boolean']['output'];
  importedAt?: Maybe<Scalars['DateTime']['output']>;
  lastSignInAt?: Maybe<Scalars['DateTime']['output']>;
  lockedUntil?: Maybe<Scalars['DateTime']['output']>;
  mfaRequired: Scalars['Boolean']['output'];
  superadmin: Scalars['Boolean']['output'];
};

export type UserConnection = {
  __typename?: 'UserConnection';
  edges: Array<UserEdge>;
  nodes: Array<User>;
  pageInfo: PageInfo;
};

export type UserEdge = {
  __typename?: 'UserEdge';
  cursor: Scalars['String']['output'];
  node: User;
};

export type UserInput = {
  userId: Scalars['ID']['input'];
};

export type UserMembership = {
  __typename?: 'UserMembership';
  adminMetadata: Scalars['JSON']['output'];
  isHome: Scalars['Boolean']['output'];
  joinedAt: Scalars['DateTime']['output'];
  metadata: Scalars['JSON']['output'];
  organization: Organization;
  roleSlugs: Array<Scalars['String']['output']>;
  status: MemberStatus;
  version: Scalars['Int']['output'];
};

export type UserMembershipConnection = {
  __typename?: 'UserMembershipConnection';
  edges: Array<UserMembershipEdge>;
  nodes: Array<UserMembership>;
  pageInfo: PageInfo;
};

export type UserMembershipEdge = {
  __typename?: 'UserMembershipEdge';
  cursor: Scalars['String']['output'];
  node: UserMembership;
};

export type UserPayload = {
  __typename?: 'UserPayload';
  user: User;
};

export type UserStatus =
  | 'ACTIVE'
  | 'DELETED'
  | 'DISABLED';

export type VerificationOutcome =
  | 'ALREADY_VERIFIED'
  | 'PASSWORD_LINK_SENT'
  | 'PASSWORD_SET'
  | 'VERIFIED';

export type VerifyMfaInput = {
  code?: InputMaybe<Scalars['String']['input']>;
  factorId?: InputMaybe<Scalars['ID']['input']>;
  mfaToken: Scalars['String']['input'];
  passkey?: InputMaybe<Scalars['JSON']['input']>;
};

export type WebhookAttempt = {
  __typename?: 'WebhookAttempt';
  error?: Maybe<Scalars['String']['output']>;
  failure?: Maybe<WebhookFailure>;
  milliseconds: Scalars['Int']['output'];
  responseStatus?: Maybe<Scalars['Int']['output']>;
  startedAt: Scalars['DateTime']['output'];
};

export type WebhookDelivery = {
  __typename?: 'WebhookDelivery';
  attempts: Array<WebhookAttempt>;
  createdAt: Scalars['DateTime']['output'];
  eventId: Scalars['ID']['output'];
  eventType: Scalars['String']['output'];
  id: Scalars['ID']['output'];
  nextAttemptAt?: Maybe<Scalars['DateTime']['output']>;
  payload: Scalars['JSON']['output'];
  status: WebhookDeliveryStatus;
};

export type WebhookDeliveryConnection = {
  __typename?: 'WebhookDeliveryConnection';
  edges: Array<WebhookDeliveryEdge>;
  nodes: Array<WebhookDelivery>;
  pageInfo: PageInfo;
};

export type WebhookDeliveryEdge = {
  __typename?: 'WebhookDeliveryEdge';
  cursor: Scalars['String']['output'];
  node: WebhookDelivery;
};

export type WebhookDeliveryPayload = {
  __typename?: 'WebhookDeliveryPayload';
  delivery: WebhookDelivery;
};

export type WebhookDeliveryStatus =
  | 'FAILED'
  | 'PENDING'
  | 'SUCCEEDED';

export type WebhookDisabledReason =
  | 'FAILING'
  | 'GONE'
  | 'MANUAL';

export type WebhookEndpoint = {
  __typename?: 'WebhookEndpoint';
  createdAt: Scalars['DateTime']['output'];
  deliveries: WebhookDeliveryConnection;
  description?: Maybe<Scalars['String']['output']>;
  directoryId: Scalars['ID']['output'];
  disabledReason?: Maybe<WebhookDisabledReason>;
  enabled: Scalars['Boolean']['output'];
  eventTypes: Array<Scalars['String']['output']>;
  firstFailedAt?: Maybe<Scalars['DateTime']['output']>;
  goneAt?: Maybe<Scalars['DateTime']['output']>;
  id: Scalars['ID']['output'];
  organizationId?: Maybe<Scalars['ID']['output']>;
  previousSecretExpiresAt?: Maybe<Scalars['DateTime']['output']>;
  url: Scalars['String']['output'];
  version: Scalars['Int']['output'];
};


export type WebhookEndpointDeliveriesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  status?: InputMaybe<WebhookDeliveryStatus>;
};

export type WebhookEndpointInput = {
  endpointId: Scalars['ID']['input'];
};

export type WebhookEndpointPayload = {
  __typename?: 'WebhookEndpointPayload';
  endpoint: WebhookEndpoint;
};

export type WebhookFailure =
  | 'REDIRECT'
  | 'REFUSED'
  | 'TIMEOUT'
  | 'UNREACHABLE';

export type WebhookSecretPayload = {
  __typename?: 'WebhookSecretPayload';
  endpoint: WebhookEndpoint;
  secret: Scalars['String']['output'];
};



export type ResolverTypeWrapper<T> = Promise<T> | T;

export type ReferenceResolver<TResult, TReference, TContext> = (
      reference: TReference,
      context: TContext,
      info: GraphQLResolveInfo
    ) => Promise<TResult> | TResult;

      type ScalarCheck<T, S> = S extends true ? T : NullableCheck<T, S>;
      type NullableCheck<T, S> = Maybe<T> extends T ? Maybe<ListCheck<NonNullable<T>, S>> : ListCheck<T, S>;
      type ListCheck<T, S> = T extends (infer U)[] ? NullableCheck<U, S>[] : GraphQLRecursivePick<T, S>;
      export type GraphQLRecursivePick<T, S> = { [K in keyof T & keyof S]: ScalarCheck<T[K], S[K]> };
    

export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

/** Mapping of federation types */
export type FederationTypes = {
  Organization: Organization;
  User: User;
};

/** Mapping of federation reference types */
export type FederationReferenceTypes = {
  Organization:
    ( { __typename: 'Organization' }
    & GraphQLRecursivePick<FederationTypes['Organization'], {"id":true}> );
  User:
    ( { __typename: 'User' }
    & GraphQLRecursivePick<FederationTypes['User'], {"id":true}> );
};

/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  AuthorizationStep:
    | ( AccountChoiceNeeded & { __typename: 'AccountChoiceNeeded' } )
    | ( AuthorizationRedirect & { __typename: 'AuthorizationRedirect' } )
    | ( ConsentNeeded & { __typename: 'ConsentNeeded' } )
    | ( DeviceAnswered & { __typename: 'DeviceAnswered' } )
    | ( OrganizationChoiceNeeded & { __typename: 'OrganizationChoiceNeeded' } )
    | ( OrganizationRefused & { __typename: 'OrganizationRefused' } )
    | ( SecondFactorNeeded & { __typename: 'SecondFactorNeeded' } )
    | ( SignInNeeded & { __typename: 'SignInNeeded' } )
  ;
  SignInResult:
    | ( ApprovalPending & { __typename: 'ApprovalPending' } )
    | ( EmailVerificationRequired & { __typename: 'EmailVerificationRequired' } )
    | ( InviteCodeRequired & { __typename: 'InviteCodeRequired' } )
    | ( MfaEnrollmentRequired & { __typename: 'MfaEnrollmentRequired' } )
    | ( Omit<MfaRequired, 'factors'> & { factors: Array<_RefType['Factor']> } & { __typename: 'MfaRequired' } )
    | ( SignedInParent & { __typename: 'SignedIn' } )
    | ( SsoRequired & { __typename: 'SsoRequired' } )
  ;
};


/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AccessGrant: ResolverTypeWrapper<AccessGrantParent>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  AccountChoiceNeeded: ResolverTypeWrapper<AccountChoiceNeeded>;
  AccountDeletionPreview: ResolverTypeWrapper<Omit<AccountDeletionPreview, 'blockingOrganizations'> & { blockingOrganizations: Array<ResolversTypes['Organization']> }>;
  ActorType: ActorType;
  AddMemberInput: AddMemberInput;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  AddSsoDomainInput: AddSsoDomainInput;
  AdminKey: ResolverTypeWrapper<AdminKeyParent>;
  AdminKeyConnection: ResolverTypeWrapper<Omit<AdminKeyConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['AdminKeyEdge']>, nodes: Array<ResolversTypes['AdminKey']> }>;
  AdminKeyEdge: ResolverTypeWrapper<Omit<AdminKeyEdge, 'node'> & { node: ResolversTypes['AdminKey'] }>;
  AdminKeyPayload: ResolverTypeWrapper<Omit<AdminKeyPayload, 'adminKey'> & { adminKey: ResolversTypes['AdminKey'] }>;
  AdminKeyStatus: AdminKeyStatus;
  ApiKey: ResolverTypeWrapper<ApiKeyParent>;
  ApiKeyAccess: ResolverTypeWrapper<ApiKeyAccessParent>;
  ApiKeyConnection: ResolverTypeWrapper<ApiKeyConnectionParent>;
  ApiKeyEdge: ResolverTypeWrapper<Omit<ApiKeyEdge, 'node'> & { node: ResolversTypes['ApiKey'] }>;
  ApiKeyPayload: ResolverTypeWrapper<Omit<ApiKeyPayload, 'apiKey'> & { apiKey: ResolversTypes['ApiKey'] }>;
  ApiKeyStatus: ApiKeyStatus;
  ApiKeyUse: ApiKeyUse;
  AppConsent: ResolverTypeWrapper<AppConsent>;
  AppConsentConnection: ResolverTypeWrapper<AppConsentConnection>;
  AppConsentEdge: ResolverTypeWrapper<AppConsentEdge>;
  Application: ResolverTypeWrapper<ApplicationParent>;
  ApplicationConnection: ResolverTypeWrapper<Omit<ApplicationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['ApplicationEdge']>, nodes: Array<ResolversTypes['Application']> }>;
  ApplicationEdge: ResolverTypeWrapper<Omit<ApplicationEdge, 'node'> & { node: ResolversTypes['Application'] }>;
  ApplicationInput: ApplicationInput;
  ApplicationPayload: ResolverTypeWrapper<Omit<ApplicationPayload, 'application'> & { application: ResolversTypes['Application'] }>;
  ApplicationPolicy: ResolverTypeWrapper<Omit<ApplicationPolicy, 'passwordRules'> & { passwordRules: ResolversTypes['PasswordRules'] }>;
  ApplicationPolicyInput: ApplicationPolicyInput;
  ApprovalPending: ResolverTypeWrapper<ApprovalPending>;
  AssignableRole: ResolverTypeWrapper<AssignableRole>;
  AuditChange: ResolverTypeWrapper<AuditChange>;
  AuditDetails: ResolverTypeWrapper<AuditDetails>;
  AuditEvent: ResolverTypeWrapper<AuditEventParent>;
  AuditEventConnection: ResolverTypeWrapper<Omit<AuditEventConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['AuditEventEdge']>, nodes: Array<ResolversTypes['AuditEvent']> }>;
  AuditEventEdge: ResolverTypeWrapper<Omit<AuditEventEdge, 'node'> & { node: ResolversTypes['AuditEvent'] }>;
  AuditFilter: AuditFilter;
  AuthorizationDecision: AuthorizationDecision;
  AuthorizationDestination: ResolverTypeWrapper<AuthorizationDestination>;
  AuthorizationRedirect: ResolverTypeWrapper<AuthorizationRedirect>;
  AuthorizationRequest: ResolverTypeWrapper<AuthorizationRequest>;
  AuthorizationStep: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['AuthorizationStep']>;
  AuthorizedResource: ResolverTypeWrapper<AuthorizedResource>;
  AuthorizingAccount: ResolverTypeWrapper<AuthorizingAccount>;
  AuthorizingClient: ResolverTypeWrapper<AuthorizingClient>;
  AuthorizingDevice: ResolverTypeWrapper<AuthorizingDevice>;
  AuthorizingOrganization: ResolverTypeWrapper<AuthorizingOrganization>;
  BotChallenge: ResolverTypeWrapper<BotChallenge>;
  BotCheck: BotCheck;
  BrandColors: ResolverTypeWrapper<BrandColors>;
  BrandColorsInput: BrandColorsInput;
  BrowserRedirect: ResolverTypeWrapper<BrowserRedirect>;
  BrowserSession: ResolverTypeWrapper<BrowserSessionParent>;
  BrowserSessionStatus: BrowserSessionStatus;
  CancelPasskeyRegistrationInput: CancelPasskeyRegistrationInput;
  Capabilities: ResolverTypeWrapper<Omit<Capabilities, 'organization'> & { organization?: Maybe<ResolversTypes['Organization']> }>;
  ChangePasswordInput: ChangePasswordInput;
  ClaimSize: ResolverTypeWrapper<ClaimSize>;
  ClaimTemplate: ResolverTypeWrapper<ClaimTemplate>;
  ClaimTemplatePayload: ResolverTypeWrapper<ClaimTemplatePayload>;
  ClaimValueWriter: ClaimValueWriter;
  ClaimsPreview: ResolverTypeWrapper<ClaimsPreview>;
  ClaimsPreviewInput: ClaimsPreviewInput;
  ClaimsSize: ResolverTypeWrapper<ClaimsSize>;
  ClientSummary: ResolverTypeWrapper<ClientSummary>;
  CodeSent: ResolverTypeWrapper<CodeSent>;
  CompleteEmailVerificationInput: CompleteEmailVerificationInput;
  ConfirmFactorInput: ConfirmFactorInput;
  ConfirmFactorPayload: ResolverTypeWrapper<Omit<ConfirmFactorPayload, 'factor' | 'signIn'> & { factor: ResolversTypes['Factor'], signIn?: Maybe<ResolversTypes['SignInResult']> }>;
  ConnectedApp: ResolverTypeWrapper<ConnectedApp>;
  ConnectedAppConnection: ResolverTypeWrapper<ConnectedAppConnection>;
  ConnectedAppEdge: ResolverTypeWrapper<ConnectedAppEdge>;
  ConsentNeeded: ResolverTypeWrapper<ConsentNeeded>;
  ContinueAuthorizationInput: ContinueAuthorizationInput;
  ContinueBrowserSessionInput: ContinueBrowserSessionInput;
  CreateAdminKeyInput: CreateAdminKeyInput;
  CreateAdminKeyPayload: ResolverTypeWrapper<Omit<CreateAdminKeyPayload, 'adminKey'> & { adminKey: ResolversTypes['AdminKey'] }>;
  CreateApiKeyInput: CreateApiKeyInput;
  CreateApiKeyPayload: ResolverTypeWrapper<Omit<CreateApiKeyPayload, 'apiKey'> & { apiKey: ResolversTypes['ApiKey'] }>;
  CreateApplicationInput: CreateApplicationInput;
  CreateDirectoryInput: CreateDirectoryInput;
  CreateInviteCodeInput: CreateInviteCodeInput;
  CreateInviteCodePayload: ResolverTypeWrapper<Omit<CreateInviteCodePayload, 'inviteCode'> & { inviteCode: ResolversTypes['InviteCode'] }>;
  CreateOAuthClientInput: CreateOAuthClientInput;
  CreateOAuthResourceInput: CreateOAuthResourceInput;
  CreateOrganizationForOwnerInput: CreateOrganizationForOwnerInput;
  CreateOrganizationInput: CreateOrganizationInput;
  CreateRoleInput: CreateRoleInput;
  CreateRoleTemplateInput: CreateRoleTemplateInput;
  CreateSsoConnectionInput: CreateSsoConnectionInput;
  CreateUserInput: CreateUserInput;
  CreateWebhookEndpointInput: CreateWebhookEndpointInput;
  DataExport: ResolverTypeWrapper<DataExport>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DeleteClaimTemplateInput: DeleteClaimTemplateInput;
  DeleteOAuthClientInput: DeleteOAuthClientInput;
  DeleteOAuthResourceInput: DeleteOAuthResourceInput;
  Device: ResolverTypeWrapper<DeviceParent>;
  DeviceAnswered: ResolverTypeWrapper<DeviceAnswered>;
  DeviceCertificate: ResolverTypeWrapper<DeviceCertificateParent>;
  DeviceCertificatePayload: ResolverTypeWrapper<Omit<DeviceCertificatePayload, 'offlineCertificate'> & { offlineCertificate: ResolversTypes['DeviceCertificate'] }>;
  DeviceChallenge: ResolverTypeWrapper<DeviceChallenge>;
  DeviceInput: DeviceInput;
  DevicePayload: ResolverTypeWrapper<Omit<DevicePayload, 'device'> & { device: ResolversTypes['Device'] }>;
  Directory: ResolverTypeWrapper<DirectoryParent>;
  DirectoryConnection: ResolverTypeWrapper<Omit<DirectoryConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['DirectoryEdge']>, nodes: Array<ResolversTypes['Directory']> }>;
  DirectoryCounts: ResolverTypeWrapper<DirectoryCountsParent>;
  DirectoryEdge: ResolverTypeWrapper<Omit<DirectoryEdge, 'node'> & { node: ResolversTypes['Directory'] }>;
  DirectoryInput: DirectoryInput;
  DirectoryPayload: ResolverTypeWrapper<Omit<DirectoryPayload, 'directory'> & { directory: ResolversTypes['Directory'] }>;
  DisableUserInput: DisableUserInput;
  Done: ResolverTypeWrapper<Done>;
  EmailDomainRules: ResolverTypeWrapper<EmailDomainRules>;
  EmailDomainRulesInput: EmailDomainRulesInput;
  EmailInput: EmailInput;
  EmailVerification: ResolverTypeWrapper<EmailVerification>;
  EmailVerificationRequired: ResolverTypeWrapper<EmailVerificationRequired>;
  EnrollEmailInput: EnrollEmailInput;
  EnrollSmsInput: EnrollSmsInput;
  EnrollTotpInput: EnrollTotpInput;
  Enrollment: ResolverTypeWrapper<EnrollmentParent>;
  EnrollmentConnection: ResolverTypeWrapper<Omit<EnrollmentConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['EnrollmentEdge']>, nodes: Array<ResolversTypes['Enrollment']> }>;
  EnrollmentEdge: ResolverTypeWrapper<Omit<EnrollmentEdge, 'node'> & { node: ResolversTypes['Enrollment'] }>;
  EnrollmentInput: EnrollmentInput;
  EnrollmentPayload: ResolverTypeWrapper<Omit<EnrollmentPayload, 'enrollment'> & { enrollment: ResolversTypes['Enrollment'] }>;
  EnrollmentStatus: EnrollmentStatus;
  ErrorCode: ErrorCode;
  EventType: ResolverTypeWrapper<EventType>;
  ExchangeApiKeyInput: ExchangeApiKeyInput;
  ExchangeSignInCodeInput: ExchangeSignInCodeInput;
  Factor: ResolverTypeWrapper<FactorParent>;
  FactorInput: FactorInput;
  FactorKind: FactorKind;
  FactorPayload: ResolverTypeWrapper<Omit<FactorPayload, 'factor'> & { factor: ResolversTypes['Factor'] }>;
  FinishPasskeyRegistrationInput: FinishPasskeyRegistrationInput;
  HandOverSessionInput: HandOverSessionInput;
  Hook: ResolverTypeWrapper<Hook>;
  HookFailure: HookFailure;
  HookFailureMode: HookFailureMode;
  HookInput: HookInput;
  HookKind: HookKind;
  HookOutcome: HookOutcome;
  HookPayload: ResolverTypeWrapper<HookPayload>;
  HookTest: ResolverTypeWrapper<HookTest>;
  Identity: ResolverTypeWrapper<IdentityParent>;
  IdentityPayload: ResolverTypeWrapper<Omit<IdentityPayload, 'identity'> & { identity: ResolversTypes['Identity'] }>;
  Invitation: ResolverTypeWrapper<InvitationParent>;
  InvitationConnection: ResolverTypeWrapper<Omit<InvitationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['InvitationEdge']>, nodes: Array<ResolversTypes['Invitation']> }>;
  InvitationEdge: ResolverTypeWrapper<Omit<InvitationEdge, 'node'> & { node: ResolversTypes['Invitation'] }>;
  InvitationInput: InvitationInput;
  InvitationPayload: ResolverTypeWrapper<Omit<InvitationPayload, 'invitation'> & { invitation: ResolversTypes['Invitation'] }>;
  InvitationPreview: ResolverTypeWrapper<InvitationPreview>;
  InvitationStatus: InvitationStatus;
  InviteCode: ResolverTypeWrapper<InviteCodeParent>;
  InviteCodeConnection: ResolverTypeWrapper<Omit<InviteCodeConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['InviteCodeEdge']>, nodes: Array<ResolversTypes['InviteCode']> }>;
  InviteCodeEdge: ResolverTypeWrapper<Omit<InviteCodeEdge, 'node'> & { node: ResolversTypes['InviteCode'] }>;
  InviteCodeRequired: ResolverTypeWrapper<InviteCodeRequired>;
  InviteCodeStatus: InviteCodeStatus;
  InviteMemberInput: InviteMemberInput;
  IssueDeviceCertificateInput: IssueDeviceCertificateInput;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  KnownPerson: ResolverTypeWrapper<KnownPerson>;
  LanguageTexts: ResolverTypeWrapper<LanguageTexts>;
  LegalLinks: ResolverTypeWrapper<LegalLinks>;
  LegalLinksInput: LegalLinksInput;
  LinkAccount: ResolverTypeWrapper<LinkAccount>;
  LinkActivation: LinkActivation;
  LinkIdentityInput: LinkIdentityInput;
  LinkKind: LinkKind;
  LinkPages: ResolverTypeWrapper<LinkPages>;
  LinkPagesInput: LinkPagesInput;
  LinkPreview: ResolverTypeWrapper<LinkPreview>;
  LinkStatus: LinkStatus;
  MailColors: ResolverTypeWrapper<MailColors>;
  MailColorsInput: MailColorsInput;
  MailKind: ResolverTypeWrapper<MailKind>;
  MailPolicy: ResolverTypeWrapper<MailPolicy>;
  MailPolicyInput: MailPolicyInput;
  MailPreview: ResolverTypeWrapper<MailPreview>;
  MailPreviewInput: MailPreviewInput;
  MailTemplate: ResolverTypeWrapper<MailTemplateParent>;
  MailTemplateConnection: ResolverTypeWrapper<Omit<MailTemplateConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['MailTemplateEdge']>, nodes: Array<ResolversTypes['MailTemplate']> }>;
  MailTemplateEdge: ResolverTypeWrapper<Omit<MailTemplateEdge, 'node'> & { node: ResolversTypes['MailTemplate'] }>;
  MailTemplateInput: MailTemplateInput;
  MailTemplatePayload: ResolverTypeWrapper<Omit<MailTemplatePayload, 'template'> & { template: ResolversTypes['MailTemplate'] }>;
  Member: ResolverTypeWrapper<MemberParent>;
  MemberAction: MemberAction;
  MemberConnection: ResolverTypeWrapper<Omit<MemberConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['MemberEdge']>, nodes: Array<ResolversTypes['Member']> }>;
  MemberEdge: ResolverTypeWrapper<Omit<MemberEdge, 'node'> & { node: ResolversTypes['Member'] }>;
  MemberImpact: ResolverTypeWrapper<MemberImpact>;
  MemberInput: MemberInput;
  MemberPayload: ResolverTypeWrapper<Omit<MemberPayload, 'member'> & { member: ResolversTypes['Member'] }>;
  MemberStatus: MemberStatus;
  Membership: ResolverTypeWrapper<Membership>;
  MembershipConnection: ResolverTypeWrapper<MembershipConnection>;
  MembershipEdge: ResolverTypeWrapper<MembershipEdge>;
  MfaEnrollmentRequired: ResolverTypeWrapper<MfaEnrollmentRequired>;
  MfaRequired: ResolverTypeWrapper<Omit<MfaRequired, 'factors'> & { factors: Array<ResolversTypes['Factor']> }>;
  MfaStatus: ResolverTypeWrapper<MfaStatusParent>;
  MfaTokenInput: MfaTokenInput;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  OAuthClient: ResolverTypeWrapper<OAuthClientParent>;
  OAuthClientAuthMethod: OAuthClientAuthMethod;
  OAuthClientConnection: ResolverTypeWrapper<Omit<OAuthClientConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['OAuthClientEdge']>, nodes: Array<ResolversTypes['OAuthClient']> }>;
  OAuthClientEdge: ResolverTypeWrapper<Omit<OAuthClientEdge, 'node'> & { node: ResolversTypes['OAuthClient'] }>;
  OAuthClientPayload: ResolverTypeWrapper<Omit<OAuthClientPayload, 'client'> & { client: ResolversTypes['OAuthClient'] }>;
  OAuthClientSource: OAuthClientSource;
  OAuthGrantType: OAuthGrantType;
  OAuthProvider: ResolverTypeWrapper<OAuthProviderParent>;
  OAuthProviderKind: OAuthProviderKind;
  OAuthProviderPayload: ResolverTypeWrapper<Omit<OAuthProviderPayload, 'provider'> & { provider: ResolversTypes['OAuthProvider'] }>;
  OAuthResource: ResolverTypeWrapper<OAuthResourceParent>;
  OAuthResourceConnection: ResolverTypeWrapper<Omit<OAuthResourceConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['OAuthResourceEdge']>, nodes: Array<ResolversTypes['OAuthResource']> }>;
  OAuthResourceEdge: ResolverTypeWrapper<Omit<OAuthResourceEdge, 'node'> & { node: ResolversTypes['OAuthResource'] }>;
  OAuthResourcePayload: ResolverTypeWrapper<Omit<OAuthResourcePayload, 'resource'> & { resource: ResolversTypes['OAuthResource'] }>;
  Organization: ResolverTypeWrapper<OrganizationParent>;
  OrganizationApp: ResolverTypeWrapper<OrganizationApp>;
  OrganizationAppConnection: ResolverTypeWrapper<OrganizationAppConnection>;
  OrganizationAppEdge: ResolverTypeWrapper<OrganizationAppEdge>;
  OrganizationAppInput: OrganizationAppInput;
  OrganizationAppPayload: ResolverTypeWrapper<OrganizationAppPayload>;
  OrganizationAppStatus: OrganizationAppStatus;
  OrganizationChoiceNeeded: ResolverTypeWrapper<OrganizationChoiceNeeded>;
  OrganizationConnection: ResolverTypeWrapper<Omit<OrganizationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['OrganizationEdge']>, nodes: Array<ResolversTypes['Organization']> }>;
  OrganizationEdge: ResolverTypeWrapper<Omit<OrganizationEdge, 'node'> & { node: ResolversTypes['Organization'] }>;
  OrganizationInput: OrganizationInput;
  OrganizationPayload: ResolverTypeWrapper<Omit<OrganizationPayload, 'organization'> & { organization: ResolversTypes['Organization'] }>;
  OrganizationRefusal: OrganizationRefusal;
  OrganizationRefused: ResolverTypeWrapper<OrganizationRefused>;
  OrganizationStatus: OrganizationStatus;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  Palette: ResolverTypeWrapper<Palette>;
  PasskeyOptions: ResolverTypeWrapper<PasskeyOptions>;
  PasswordRules: ResolverTypeWrapper<PasswordRulesParent>;
  PasswordRulesInput: PasswordRulesInput;
  PendingEmailChange: ResolverTypeWrapper<PendingEmailChange>;
  Permission: ResolverTypeWrapper<Permission>;
  PersonStanding: PersonStanding;
  PersonalScope: ResolverTypeWrapper<PersonalScope>;
  PersonalScopeInput: PersonalScopeInput;
  Plan: ResolverTypeWrapper<Plan>;
  PlanInput: PlanInput;
  ProviderOption: ResolverTypeWrapper<ProviderOption>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  RecoveryCodesPayload: ResolverTypeWrapper<RecoveryCodesPayload>;
  RedeemInviteCodeInput: RedeemInviteCodeInput;
  RedeliverWebhookInput: RedeliverWebhookInput;
  RefreshSessionInput: RefreshSessionInput;
  RegisterDeviceInput: RegisterDeviceInput;
  RemoveOAuthProviderInput: RemoveOAuthProviderInput;
  RequestMagicLinkInput: RequestMagicLinkInput;
  RequestedScope: ResolverTypeWrapper<RequestedScope>;
  ResetPasswordInput: ResetPasswordInput;
  Revocation: ResolverTypeWrapper<Revocation>;
  RevocationPage: ResolverTypeWrapper<RevocationPage>;
  RevokeAdminKeyInput: RevokeAdminKeyInput;
  RevokeApiKeyInput: RevokeApiKeyInput;
  RevokeConnectedAppInput: RevokeConnectedAppInput;
  RevokeInviteCodeInput: RevokeInviteCodeInput;
  RevokePreviousOAuthClientSecretInput: RevokePreviousOAuthClientSecretInput;
  RevokeSessionInput: RevokeSessionInput;
  RevokeTrustedBrowserInput: RevokeTrustedBrowserInput;
  RevokeUserConnectedAppInput: RevokeUserConnectedAppInput;
  RevokeUserSessionsInput: RevokeUserSessionsInput;
  RiskReason: RiskReason;
  Role: ResolverTypeWrapper<RoleParent>;
  RoleInput: RoleInput;
  RolePayload: ResolverTypeWrapper<Omit<RolePayload, 'role'> & { role: ResolversTypes['Role'] }>;
  RoleTemplate: ResolverTypeWrapper<RoleTemplateParent>;
  RoleTemplateInput: RoleTemplateInput;
  RoleTemplatePayload: ResolverTypeWrapper<Omit<RoleTemplatePayload, 'roleTemplate'> & { roleTemplate: ResolversTypes['RoleTemplate'] }>;
  RotateHookSecretInput: RotateHookSecretInput;
  RotateOAuthClientSecretInput: RotateOAuthClientSecretInput;
  RotateWebhookSecretInput: RotateWebhookSecretInput;
  ScopeDescription: ResolverTypeWrapper<ScopeDescription>;
  ScopeKind: ScopeKind;
  ScreenTexts: ResolverTypeWrapper<ScreenTexts>;
  SecondFactorNeeded: ResolverTypeWrapper<SecondFactorNeeded>;
  SendMfaCodeInput: SendMfaCodeInput;
  SendStepUpCodeInput: SendStepUpCodeInput;
  SendTestMailInput: SendTestMailInput;
  Session: ResolverTypeWrapper<SessionParent>;
  SessionConnection: ResolverTypeWrapper<Omit<SessionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['SessionEdge']>, nodes: Array<ResolversTypes['Session']> }>;
  SessionEdge: ResolverTypeWrapper<Omit<SessionEdge, 'node'> & { node: ResolversTypes['Session'] }>;
  SetAppPolicyInput: SetAppPolicyInput;
  SetApplicationTextsInput: SetApplicationTextsInput;
  SetClaimTemplateInput: SetClaimTemplateInput;
  SetHomeOrganizationInput: SetHomeOrganizationInput;
  SetHookInput: SetHookInput;
  SetMailTemplateInput: SetMailTemplateInput;
  SetMemberRolesInput: SetMemberRolesInput;
  SetOAuthProviderInput: SetOAuthProviderInput;
  SetOrganizationPlanInput: SetOrganizationPlanInput;
  SetUserMfaRequiredInput: SetUserMfaRequiredInput;
  SetUserPasswordInput: SetUserPasswordInput;
  Shades: ResolverTypeWrapper<Shades>;
  SignInMethod: SignInMethod;
  SignInNeed: SignInNeed;
  SignInNeeded: ResolverTypeWrapper<SignInNeeded>;
  SignInOptions: ResolverTypeWrapper<SignInOptionsParent>;
  SignInResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['SignInResult']>;
  SignInWithEmailCodeInput: SignInWithEmailCodeInput;
  SignInWithInviteCodeInput: SignInWithInviteCodeInput;
  SignInWithPasskeyInput: SignInWithPasskeyInput;
  SignInWithPasswordInput: SignInWithPasswordInput;
  SignUpInput: SignUpInput;
  SignUpMode: SignUpMode;
  SignUpWithInvitationInput: SignUpWithInvitationInput;
  SignedIn: ResolverTypeWrapper<SignedInParent>;
  SsoCertificate: ResolverTypeWrapper<SsoCertificate>;
  SsoConnection: ResolverTypeWrapper<SsoConnectionParent>;
  SsoConnectionInput: SsoConnectionInput;
  SsoConnectionPayload: ResolverTypeWrapper<Omit<SsoConnectionPayload, 'connection'> & { connection: ResolversTypes['SsoConnection'] }>;
  SsoDomain: ResolverTypeWrapper<SsoDomainParent>;
  SsoDomainInput: SsoDomainInput;
  SsoDomainPayload: ResolverTypeWrapper<Omit<SsoDomainPayload, 'domain'> & { domain: ResolversTypes['SsoDomain'] }>;
  SsoProtocol: SsoProtocol;
  SsoRequired: ResolverTypeWrapper<SsoRequired>;
  SsoRoute: ResolverTypeWrapper<SsoRoute>;
  StartIdentityLinkInput: StartIdentityLinkInput;
  StartOAuthSignInInput: StartOAuthSignInInput;
  StartPasskeyRegistrationInput: StartPasskeyRegistrationInput;
  StartSsoSignInInput: StartSsoSignInInput;
  StepUpInput: StepUpInput;
  SwitchOrganizationInput: SwitchOrganizationInput;
  TestMailPayload: ResolverTypeWrapper<TestMailPayload>;
  TokenInput: TokenInput;
  TotpEnrollment: ResolverTypeWrapper<TotpEnrollmentParent>;
  TrustBrowserPayload: ResolverTypeWrapper<Omit<TrustBrowserPayload, 'trustedBrowser'> & { trustedBrowser: ResolversTypes['TrustedBrowser'] }>;
  TrustedBrowser: ResolverTypeWrapper<TrustedBrowserParent>;
  UnlinkIdentityInput: UnlinkIdentityInput;
  UntrustedClaimValue: ResolverTypeWrapper<UntrustedClaimValue>;
  UpdateApiKeyInput: UpdateApiKeyInput;
  UpdateApplicationInput: UpdateApplicationInput;
  UpdateDirectoryInput: UpdateDirectoryInput;
  UpdateFactorInput: UpdateFactorInput;
  UpdateMemberInput: UpdateMemberInput;
  UpdateOAuthClientInput: UpdateOAuthClientInput;
  UpdateOAuthResourceInput: UpdateOAuthResourceInput;
  UpdateOrganizationInput: UpdateOrganizationInput;
  UpdateProfileInput: UpdateProfileInput;
  UpdateRoleInput: UpdateRoleInput;
  UpdateRoleTemplateInput: UpdateRoleTemplateInput;
  UpdateSsoConnectionInput: UpdateSsoConnectionInput;
  UpdateSsoDomainInput: UpdateSsoDomainInput;
  UpdateUserInput: UpdateUserInput;
  UpdateWebhookEndpointInput: UpdateWebhookEndpointInput;
  Upload: ResolverTypeWrapper<Scalars['Upload']['output']>;
  UploadAvatarInput: UploadAvatarInput;
  User: ResolverTypeWrapper<UserParent>;
  UserAdministration: ResolverTypeWrapper<UserAdministrationParent>;
  UserConnection: ResolverTypeWrapper<Omit<UserConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['UserEdge']>, nodes: Array<ResolversTypes['User']> }>;
  UserEdge: ResolverTypeWrapper<Omit<UserEdge, 'node'> & { node: ResolversTypes['User'] }>;
  UserInput: UserInput;
  UserMembership: ResolverTypeWrapper<UserMembershipParent>;
  UserMembershipConnection: ResolverTypeWrapper<Omit<UserMembershipConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['UserMembershipEdge']>, nodes: Array<ResolversTypes['UserMembership']> }>;
  UserMembershipEdge: ResolverTypeWrapper<Omit<UserMembershipEdge, 'node'> & { node: ResolversTypes['UserMembership'] }>;
  UserPayload: ResolverTypeWrapper<Omit<UserPayload, 'user'> & { user: ResolversTypes['User'] }>;
  UserStatus: UserStatus;
  VerificationOutcome: VerificationOutcome;
  VerifyMfaInput: VerifyMfaInput;
  WebhookAttempt: ResolverTypeWrapper<WebhookAttemptParent>;
  WebhookDelivery: ResolverTypeWrapper<WebhookDeliveryParent>;
  WebhookDeliveryConnection: ResolverTypeWrapper<Omit<WebhookDeliveryConnection, 'edges' | 'nodes'> & { edges: Array<ResolversTypes['WebhookDeliveryEdge']>, nodes: Array<ResolversTypes['WebhookDelivery']> }>;
  WebhookDeliveryEdge: ResolverTypeWrapper<Omit<WebhookDeliveryEdge, 'node'> & { node: ResolversTypes['WebhookDelivery'] }>;
  WebhookDeliveryPayload: ResolverTypeWrapper<Omit<WebhookDeliveryPayload, 'delivery'> & { delivery: ResolversTypes['WebhookDelivery'] }>;
  WebhookDeliveryStatus: WebhookDeliveryStatus;
  WebhookDisabledReason: WebhookDisabledReason;
  WebhookEndpoint: ResolverTypeWrapper<WebhookEndpointParent>;
  WebhookEndpointInput: WebhookEndpointInput;
  WebhookEndpointPayload: ResolverTypeWrapper<Omit<WebhookEndpointPayload, 'endpoint'> & { endpoint: ResolversTypes['WebhookEndpoint'] }>;
  WebhookFailure: WebhookFailure;
  WebhookSecretPayload: ResolverTypeWrapper<Omit<WebhookSecretPayload, 'endpoint'> & { endpoint: ResolversTypes['WebhookEndpoint'] }>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AccessGrant: AccessGrantParent;
  Int: Scalars['Int']['output'];
  AccountChoiceNeeded: AccountChoiceNeeded;
  AccountDeletionPreview: Omit<AccountDeletionPreview, 'blockingOrganizations'> & { blockingOrganizations: Array<ResolversParentTypes['Organization']> };
  AddMemberInput: AddMemberInput;
  Boolean: Scalars['Boolean']['output'];
  ID: Scalars['ID']['output'];
  AddSsoDomainInput: AddSsoDomainInput;
  AdminKey: AdminKeyParent;
  AdminKeyConnection: Omit<AdminKeyConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['AdminKeyEdge']>, nodes: Array<ResolversParentTypes['AdminKey']> };
  AdminKeyEdge: Omit<AdminKeyEdge, 'node'> & { node: ResolversParentTypes['AdminKey'] };
  AdminKeyPayload: Omit<AdminKeyPayload, 'adminKey'> & { adminKey: ResolversParentTypes['AdminKey'] };
  ApiKey: ApiKeyParent;
  ApiKeyAccess: ApiKeyAccessParent;
  ApiKeyConnection: ApiKeyConnectionParent;
  ApiKeyEdge: Omit<ApiKeyEdge, 'node'> & { node: ResolversParentTypes['ApiKey'] };
  ApiKeyPayload: Omit<ApiKeyPayload, 'apiKey'> & { apiKey: ResolversParentTypes['ApiKey'] };
  AppConsent: AppConsent;
  AppConsentConnection: AppConsentConnection;
  AppConsentEdge: AppConsentEdge;
  Application: ApplicationParent;
  ApplicationConnection: Omit<ApplicationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['ApplicationEdge']>, nodes: Array<ResolversParentTypes['Application']> };
  ApplicationEdge: Omit<ApplicationEdge, 'node'> & { node: ResolversParentTypes['Application'] };
  ApplicationInput: ApplicationInput;
  ApplicationPayload: Omit<ApplicationPayload, 'application'> & { application: ResolversParentTypes['Application'] };
  ApplicationPolicy: Omit<ApplicationPolicy, 'passwordRules'> & { passwordRules: ResolversParentTypes['PasswordRules'] };
  ApplicationPolicyInput: ApplicationPolicyInput;
  ApprovalPending: ApprovalPending;
  AssignableRole: AssignableRole;
  AuditChange: AuditChange;
  AuditDetails: AuditDetails;
  AuditEvent: AuditEventParent;
  AuditEventConnection: Omit<AuditEventConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['AuditEventEdge']>, nodes: Array<ResolversParentTypes['AuditEvent']> };
  AuditEventEdge: Omit<AuditEventEdge, 'node'> & { node: ResolversParentTypes['AuditEvent'] };
  AuditFilter: AuditFilter;
  AuthorizationDestination: AuthorizationDestination;
  AuthorizationRedirect: AuthorizationRedirect;
  AuthorizationRequest: AuthorizationRequest;
  AuthorizationStep: ResolversUnionTypes<ResolversParentTypes>['AuthorizationStep'];
  AuthorizedResource: AuthorizedResource;
  AuthorizingAccount: AuthorizingAccount;
  AuthorizingClient: AuthorizingClient;
  AuthorizingDevice: AuthorizingDevice;
  AuthorizingOrganization: AuthorizingOrganization;
  BotChallenge: BotChallenge;
  BrandColors: BrandColors;
  BrandColorsInput: BrandColorsInput;
  BrowserRedirect: BrowserRedirect;
  BrowserSession: BrowserSessionParent;
  CancelPasskeyRegistrationInput: CancelPasskeyRegistrationInput;
  Capabilities: Omit<Capabilities, 'organization'> & { organization?: Maybe<ResolversParentTypes['Organization']> };
  ChangePasswordInput: ChangePasswordInput;
  ClaimSize: ClaimSize;
  ClaimTemplate: ClaimTemplate;
  ClaimTemplatePayload: ClaimTemplatePayload;
  ClaimsPreview: ClaimsPreview;
  ClaimsPreviewInput: ClaimsPreviewInput;
  ClaimsSize: ClaimsSize;
  ClientSummary: ClientSummary;
  CodeSent: CodeSent;
  CompleteEmailVerificationInput: CompleteEmailVerificationInput;
  ConfirmFactorInput: ConfirmFactorInput;
  ConfirmFactorPayload: Omit<ConfirmFactorPayload, 'factor' | 'signIn'> & { factor: ResolversParentTypes['Factor'], signIn?: Maybe<ResolversParentTypes['SignInResult']> };
  ConnectedApp: ConnectedApp;
  ConnectedAppConnection: ConnectedAppConnection;
  ConnectedAppEdge: ConnectedAppEdge;
  ConsentNeeded: ConsentNeeded;
  ContinueAuthorizationInput: ContinueAuthorizationInput;
  ContinueBrowserSessionInput: ContinueBrowserSessionInput;
  CreateAdminKeyInput: CreateAdminKeyInput;
  CreateAdminKeyPayload: Omit<CreateAdminKeyPayload, 'adminKey'> & { adminKey: ResolversParentTypes['AdminKey'] };
  CreateApiKeyInput: CreateApiKeyInput;
  CreateApiKeyPayload: Omit<CreateApiKeyPayload, 'apiKey'> & { apiKey: ResolversParentTypes['ApiKey'] };
  CreateApplicationInput: CreateApplicationInput;
  CreateDirectoryInput: CreateDirectoryInput;
  CreateInviteCodeInput: CreateInviteCodeInput;
  CreateInviteCodePayload: Omit<CreateInviteCodePayload, 'inviteCode'> & { inviteCode: ResolversParentTypes['InviteCode'] };
  CreateOAuthClientInput: CreateOAuthClientInput;
  CreateOAuthResourceInput: CreateOAuthResourceInput;
  CreateOrganizationForOwnerInput: CreateOrganizationForOwnerInput;
  CreateOrganizationInput: CreateOrganizationInput;
  CreateRoleInput: CreateRoleInput;
  CreateRoleTemplateInput: CreateRoleTemplateInput;
  CreateSsoConnectionInput: CreateSsoConnectionInput;
  CreateUserInput: CreateUserInput;
  CreateWebhookEndpointInput: CreateWebhookEndpointInput;
  DataExport: DataExport;
  DateTime: Scalars['DateTime']['output'];
  DeleteClaimTemplateInput: DeleteClaimTemplateInput;
  DeleteOAuthClientInput: DeleteOAuthClientInput;
  DeleteOAuthResourceInput: DeleteOAuthResourceInput;
  Device: DeviceParent;
  DeviceAnswered: DeviceAnswered;
  DeviceCertificate: DeviceCertificateParent;
  DeviceCertificatePayload: Omit<DeviceCertificatePayload, 'offlineCertificate'> & { offlineCertificate: ResolversParentTypes['DeviceCertificate'] };
  DeviceChallenge: DeviceChallenge;
  DeviceInput: DeviceInput;
  DevicePayload: Omit<DevicePayload, 'device'> & { device: ResolversParentTypes['Device'] };
  Directory: DirectoryParent;
  DirectoryConnection: Omit<DirectoryConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['DirectoryEdge']>, nodes: Array<ResolversParentTypes['Directory']> };
  DirectoryCounts: DirectoryCountsParent;
  DirectoryEdge: Omit<DirectoryEdge, 'node'> & { node: ResolversParentTypes['Directory'] };
  DirectoryInput: DirectoryInput;
  DirectoryPayload: Omit<DirectoryPayload, 'directory'> & { directory: ResolversParentTypes['Directory'] };
  DisableUserInput: DisableUserInput;
  Done: Done;
  EmailDomainRules: EmailDomainRules;
  EmailDomainRulesInput: EmailDomainRulesInput;
  EmailInput: EmailInput;
  EmailVerification: EmailVerification;
  EmailVerificationRequired: EmailVerificationRequired;
  EnrollEmailInput: EnrollEmailInput;
  EnrollSmsInput: EnrollSmsInput;
  EnrollTotpInput: EnrollTotpInput;
  Enrollment: EnrollmentParent;
  EnrollmentConnection: Omit<EnrollmentConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['EnrollmentEdge']>, nodes: Array<ResolversParentTypes['Enrollment']> };
  EnrollmentEdge: Omit<EnrollmentEdge, 'node'> & { node: ResolversParentTypes['Enrollment'] };
  EnrollmentInput: EnrollmentInput;
  EnrollmentPayload: Omit<EnrollmentPayload, 'enrollment'> & { enrollment: ResolversParentTypes['Enrollment'] };
  EventType: EventType;
  ExchangeApiKeyInput: ExchangeApiKeyInput;
  ExchangeSignInCodeInput: ExchangeSignInCodeInput;
  Factor: FactorParent;
  FactorInput: FactorInput;
  FactorPayload: Omit<FactorPayload, 'factor'> & { factor: ResolversParentTypes['Factor'] };
  FinishPasskeyRegistrationInput: FinishPasskeyRegistrationInput;
  HandOverSessionInput: HandOverSessionInput;
  Hook: Hook;
  HookInput: HookInput;
  HookPayload: HookPayload;
  HookTest: HookTest;
  Identity: IdentityParent;
  IdentityPayload: Omit<IdentityPayload, 'identity'> & { identity: ResolversParentTypes['Identity'] };
  Invitation: InvitationParent;
  InvitationConnection: Omit<InvitationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['InvitationEdge']>, nodes: Array<ResolversParentTypes['Invitation']> };
  InvitationEdge: Omit<InvitationEdge, 'node'> & { node: ResolversParentTypes['Invitation'] };
  InvitationInput: InvitationInput;
  InvitationPayload: Omit<InvitationPayload, 'invitation'> & { invitation: ResolversParentTypes['Invitation'] };
  InvitationPreview: InvitationPreview;
  InviteCode: InviteCodeParent;
  InviteCodeConnection: Omit<InviteCodeConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['InviteCodeEdge']>, nodes: Array<ResolversParentTypes['InviteCode']> };
  InviteCodeEdge: Omit<InviteCodeEdge, 'node'> & { node: ResolversParentTypes['InviteCode'] };
  InviteCodeRequired: InviteCodeRequired;
  InviteMemberInput: InviteMemberInput;
  IssueDeviceCertificateInput: IssueDeviceCertificateInput;
  JSON: Scalars['JSON']['output'];
  KnownPerson: KnownPerson;
  LanguageTexts: LanguageTexts;
  LegalLinks: LegalLinks;
  LegalLinksInput: LegalLinksInput;
  LinkAccount: LinkAccount;
  LinkIdentityInput: LinkIdentityInput;
  LinkPages: LinkPages;
  LinkPagesInput: LinkPagesInput;
  LinkPreview: LinkPreview;
  MailColors: MailColors;
  MailColorsInput: MailColorsInput;
  MailKind: MailKind;
  MailPolicy: MailPolicy;
  MailPolicyInput: MailPolicyInput;
  MailPreview: MailPreview;
  MailPreviewInput: MailPreviewInput;
  MailTemplate: MailTemplateParent;
  MailTemplateConnection: Omit<MailTemplateConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['MailTemplateEdge']>, nodes: Array<ResolversParentTypes['MailTemplate']> };
  MailTemplateEdge: Omit<MailTemplateEdge, 'node'> & { node: ResolversParentTypes['MailTemplate'] };
  MailTemplateInput: MailTemplateInput;
  MailTemplatePayload: Omit<MailTemplatePayload, 'template'> & { template: ResolversParentTypes['MailTemplate'] };
  Member: MemberParent;
  MemberConnection: Omit<MemberConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['MemberEdge']>, nodes: Array<ResolversParentTypes['Member']> };
  MemberEdge: Omit<MemberEdge, 'node'> & { node: ResolversParentTypes['Member'] };
  MemberImpact: MemberImpact;
  MemberInput: MemberInput;
  MemberPayload: Omit<MemberPayload, 'member'> & { member: ResolversParentTypes['Member'] };
  Membership: Membership;
  MembershipConnection: MembershipConnection;
  MembershipEdge: MembershipEdge;
  MfaEnrollmentRequired: MfaEnrollmentRequired;
  MfaRequired: Omit<MfaRequired, 'factors'> & { factors: Array<ResolversParentTypes['Factor']> };
  MfaStatus: MfaStatusParent;
  MfaTokenInput: MfaTokenInput;
  Mutation: Record<PropertyKey, never>;
  OAuthClient: OAuthClientParent;
  OAuthClientConnection: Omit<OAuthClientConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['OAuthClientEdge']>, nodes: Array<ResolversParentTypes['OAuthClient']> };
  OAuthClientEdge: Omit<OAuthClientEdge, 'node'> & { node: ResolversParentTypes['OAuthClient'] };
  OAuthClientPayload: Omit<OAuthClientPayload, 'client'> & { client: ResolversParentTypes['OAuthClient'] };
  OAuthProvider: OAuthProviderParent;
  OAuthProviderPayload: Omit<OAuthProviderPayload, 'provider'> & { provider: ResolversParentTypes['OAuthProvider'] };
  OAuthResource: OAuthResourceParent;
  OAuthResourceConnection: Omit<OAuthResourceConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['OAuthResourceEdge']>, nodes: Array<ResolversParentTypes['OAuthResource']> };
  OAuthResourceEdge: Omit<OAuthResourceEdge, 'node'> & { node: ResolversParentTypes['OAuthResource'] };
  OAuthResourcePayload: Omit<OAuthResourcePayload, 'resource'> & { resource: ResolversParentTypes['OAuthResource'] };
  Organization: OrganizationParent;
  OrganizationApp: OrganizationApp;
  OrganizationAppConnection: OrganizationAppConnection;
  OrganizationAppEdge: OrganizationAppEdge;
  OrganizationAppInput: OrganizationAppInput;
  OrganizationAppPayload: OrganizationAppPayload;
  OrganizationChoiceNeeded: OrganizationChoiceNeeded;
  OrganizationConnection: Omit<OrganizationConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['OrganizationEdge']>, nodes: Array<ResolversParentTypes['Organization']> };
  OrganizationEdge: Omit<OrganizationEdge, 'node'> & { node: ResolversParentTypes['Organization'] };
  OrganizationInput: OrganizationInput;
  OrganizationPayload: Omit<OrganizationPayload, 'organization'> & { organization: ResolversParentTypes['Organization'] };
  OrganizationRefused: OrganizationRefused;
  PageInfo: PageInfo;
  Palette: Palette;
  PasskeyOptions: PasskeyOptions;
  PasswordRules: PasswordRulesParent;
  PasswordRulesInput: PasswordRulesInput;
  PendingEmailChange: PendingEmailChange;
  Permission: Permission;
  PersonalScope: PersonalScope;
  PersonalScopeInput: PersonalScopeInput;
  Plan: Plan;
  PlanInput: PlanInput;
  ProviderOption: ProviderOption;
  Query: Record<PropertyKey, never>;
  Float: Scalars['Float']['output'];
  RecoveryCodesPayload: RecoveryCodesPayload;
  RedeemInviteCodeInput: RedeemInviteCodeInput;
  RedeliverWebhookInput: RedeliverWebhookInput;
  RefreshSessionInput: RefreshSessionInput;
  RegisterDeviceInput: RegisterDeviceInput;
  RemoveOAuthProviderInput: RemoveOAuthProviderInput;
  RequestMagicLinkInput: RequestMagicLinkInput;
  RequestedScope: RequestedScope;
  ResetPasswordInput: ResetPasswordInput;
  Revocation: Revocation;
  RevocationPage: RevocationPage;
  RevokeAdminKeyInput: RevokeAdminKeyInput;
  RevokeApiKeyInput: RevokeApiKeyInput;
  RevokeConnectedAppInput: RevokeConnectedAppInput;
  RevokeInviteCodeInput: RevokeInviteCodeInput;
  RevokePreviousOAuthClientSecretInput: RevokePreviousOAuthClientSecretInput;
  RevokeSessionInput: RevokeSessionInput;
  RevokeTrustedBrowserInput: RevokeTrustedBrowserInput;
  RevokeUserConnectedAppInput: RevokeUserConnectedAppInput;
  RevokeUserSessionsInput: RevokeUserSessionsInput;
  Role: RoleParent;
  RoleInput: RoleInput;
  RolePayload: Omit<RolePayload, 'role'> & { role: ResolversParentTypes['Role'] };
  RoleTemplate: RoleTemplateParent;
  RoleTemplateInput: RoleTemplateInput;
  RoleTemplatePayload: Omit<RoleTemplatePayload, 'roleTemplate'> & { roleTemplate: ResolversParentTypes['RoleTemplate'] };
  RotateHookSecretInput: RotateHookSecretInput;
  RotateOAuthClientSecretInput: RotateOAuthClientSecretInput;
  RotateWebhookSecretInput: RotateWebhookSecretInput;
  ScopeDescription: ScopeDescription;
  ScreenTexts: ScreenTexts;
  SecondFactorNeeded: SecondFactorNeeded;
  SendMfaCodeInput: SendMfaCodeInput;
  SendStepUpCodeInput: SendStepUpCodeInput;
  SendTestMailInput: SendTestMailInput;
  Session: SessionParent;
  SessionConnection: Omit<SessionConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['SessionEdge']>, nodes: Array<ResolversParentTypes['Session']> };
  SessionEdge: Omit<SessionEdge, 'node'> & { node: ResolversParentTypes['Session'] };
  SetAppPolicyInput: SetAppPolicyInput;
  SetApplicationTextsInput: SetApplicationTextsInput;
  SetClaimTemplateInput: SetClaimTemplateInput;
  SetHomeOrganizationInput: SetHomeOrganizationInput;
  SetHookInput: SetHookInput;
  SetMailTemplateInput: SetMailTemplateInput;
  SetMemberRolesInput: SetMemberRolesInput;
  SetOAuthProviderInput: SetOAuthProviderInput;
  SetOrganizationPlanInput: SetOrganizationPlanInput;
  SetUserMfaRequiredInput: SetUserMfaRequiredInput;
  SetUserPasswordInput: SetUserPasswordInput;
  Shades: Shades;
  SignInNeeded: SignInNeeded;
  SignInOptions: SignInOptionsParent;
  SignInResult: ResolversUnionTypes<ResolversParentTypes>['SignInResult'];
  SignInWithEmailCodeInput: SignInWithEmailCodeInput;
  SignInWithInviteCodeInput: SignInWithInviteCodeInput;
  SignInWithPasskeyInput: SignInWithPasskeyInput;
  SignInWithPasswordInput: SignInWithPasswordInput;
  SignUpInput: SignUpInput;
  SignUpWithInvitationInput: SignUpWithInvitationInput;
  SignedIn: SignedInParent;
  SsoCertificate: SsoCertificate;
  SsoConnection: SsoConnectionParent;
  SsoConnectionInput: SsoConnectionInput;
  SsoConnectionPayload: Omit<SsoConnectionPayload, 'connection'> & { connection: ResolversParentTypes['SsoConnection'] };
  SsoDomain: SsoDomainParent;
  SsoDomainInput: SsoDomainInput;
  SsoDomainPayload: Omit<SsoDomainPayload, 'domain'> & { domain: ResolversParentTypes['SsoDomain'] };
  SsoRequired: SsoRequired;
  SsoRoute: SsoRoute;
  StartIdentityLinkInput: StartIdentityLinkInput;
  StartOAuthSignInInput: StartOAuthSignInInput;
  StartPasskeyRegistrationInput: StartPasskeyRegistrationInput;
  StartSsoSignInInput: StartSsoSignInInput;
  StepUpInput: StepUpInput;
  SwitchOrganizationInput: SwitchOrganizationInput;
  TestMailPayload: TestMailPayload;
  TokenInput: TokenInput;
  TotpEnrollment: TotpEnrollmentParent;
  TrustBrowserPayload: Omit<TrustBrowserPayload, 'trustedBrowser'> & { trustedBrowser: ResolversParentTypes['TrustedBrowser'] };
  TrustedBrowser: TrustedBrowserParent;
  UnlinkIdentityInput: UnlinkIdentityInput;
  UntrustedClaimValue: UntrustedClaimValue;
  UpdateApiKeyInput: UpdateApiKeyInput;
  UpdateApplicationInput: UpdateApplicationInput;
  UpdateDirectoryInput: UpdateDirectoryInput;
  UpdateFactorInput: UpdateFactorInput;
  UpdateMemberInput: UpdateMemberInput;
  UpdateOAuthClientInput: UpdateOAuthClientInput;
  UpdateOAuthResourceInput: UpdateOAuthResourceInput;
  UpdateOrganizationInput: UpdateOrganizationInput;
  UpdateProfileInput: UpdateProfileInput;
  UpdateRoleInput: UpdateRoleInput;
  UpdateRoleTemplateInput: UpdateRoleTemplateInput;
  UpdateSsoConnectionInput: UpdateSsoConnectionInput;
  UpdateSsoDomainInput: UpdateSsoDomainInput;
  UpdateUserInput: UpdateUserInput;
  UpdateWebhookEndpointInput: UpdateWebhookEndpointInput;
  Upload: Scalars['Upload']['output'];
  UploadAvatarInput: UploadAvatarInput;
  User: UserParent;
  UserAdministration: UserAdministrationParent;
  UserConnection: Omit<UserConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['UserEdge']>, nodes: Array<ResolversParentTypes['User']> };
  UserEdge: Omit<UserEdge, 'node'> & { node: ResolversParentTypes['User'] };
  UserInput: UserInput;
  UserMembership: UserMembershipParent;
  UserMembershipConnection: Omit<UserMembershipConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['UserMembershipEdge']>, nodes: Array<ResolversParentTypes['UserMembership']> };
  UserMembershipEdge: Omit<UserMembershipEdge, 'node'> & { node: ResolversParentTypes['UserMembership'] };
  UserPayload: Omit<UserPayload, 'user'> & { user: ResolversParentTypes['User'] };
  VerifyMfaInput: VerifyMfaInput;
  WebhookAttempt: WebhookAttemptParent;
  WebhookDelivery: WebhookDeliveryParent;
  WebhookDeliveryConnection: Omit<WebhookDeliveryConnection, 'edges' | 'nodes'> & { edges: Array<ResolversParentTypes['WebhookDeliveryEdge']>, nodes: Array<ResolversParentTypes['WebhookDelivery']> };
  WebhookDeliveryEdge: Omit<WebhookDeliveryEdge, 'node'> & { node: ResolversParentTypes['WebhookDelivery'] };
  WebhookDeliveryPayload: Omit<WebhookDeliveryPayload, 'delivery'> & { delivery: ResolversParentTypes['WebhookDelivery'] };
  WebhookEndpoint: WebhookEndpointParent;
  WebhookEndpointInput: WebhookEndpointInput;
  WebhookEndpointPayload: Omit<WebhookEndpointPayload, 'endpoint'> & { endpoint: ResolversParentTypes['WebhookEndpoint'] };
  WebhookSecretPayload: Omit<WebhookSecretPayload, 'endpoint'> & { endpoint: ResolversParentTypes['WebhookEndpoint'] };
  String: Scalars['String']['output'];
};

export type LinkDirectiveArgs = {
  import?: Maybe<Array<Scalars['String']['input']>>;
  url: Scalars['String']['input'];
};

export type LinkDirectiveResolver<Result, Parent, ContextType = Context, Args = LinkDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type ShareableDirectiveArgs = { };

export type ShareableDirectiveResolver<Result, Parent, ContextType = Context, Args = ShareableDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type AccessGrantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AccessGrant'] = ResolversParentTypes['AccessGrant']> = {
  accessToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  capabilities?: Resolver<ResolversTypes['Capabilities'], ParentType, ContextType>;
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  tokenType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AccountChoiceNeededResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AccountChoiceNeeded'] = ResolversParentTypes['AccountChoiceNeeded']> = {
  account?: Resolver<ResolversTypes['AuthorizingAccount'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AccountDeletionPreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AccountDeletionPreview'] = ResolversParentTypes['AccountDeletionPreview']> = {
  apiKeyCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  blockingOrganizationCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  blockingOrganizations?: Resolver<Array<ResolversTypes['Organization']>, ParentType, ContextType>;
  invitationCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  membershipCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type AdminKeyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdminKey'] = ResolversParentTypes['AdminKey']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  directoryId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  prefix?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  revokedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['AdminKeyStatus'], ParentType, ContextType>;
};

export type AdminKeyConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdminKeyConnection'] = ResolversParentTypes['AdminKeyConnection']> = {
  edges?: Resolver<Array<ResolversTypes['AdminKeyEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AdminKey']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AdminKeyEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdminKeyEdge'] = ResolversParentTypes['AdminKeyEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['AdminKey'], ParentType, ContextType>;
};

export type AdminKeyPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdminKeyPayload'] = ResolversParentTypes['AdminKeyPayload']> = {
  adminKey?: Resolver<ResolversTypes['AdminKey'], ParentType, ContextType>;
};

export type ApiKeyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiKey'] = ResolversParentTypes['ApiKey']> = {
  allowedIps?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  allowedReferrers?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  creator?: Resolver<Maybe<ResolversTypes['KnownPerson']>, ParentType, ContextType>;
  creatorId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  effectiveScopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  organizationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  prefix?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  revokedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['ApiKeyStatus'], ParentType, ContextType>;
  usable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type ApiKeyAccessResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiKeyAccess'] = ResolversParentTypes['ApiKeyAccess']> = {
  accessToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  tokenType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ApiKeyConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiKeyConnection'] = ResolversParentTypes['ApiKeyConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ApiKeyEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['ApiKey']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ApiKeyEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiKeyEdge'] = ResolversParentTypes['ApiKeyEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['ApiKey'], ParentType, ContextType>;
};

export type ApiKeyPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApiKeyPayload'] = ResolversParentTypes['ApiKeyPayload']> = {
  apiKey?: Resolver<ResolversTypes['ApiKey'], ParentType, ContextType>;
};

export type AppConsentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AppConsent'] = ResolversParentTypes['AppConsent']> = {
  connectedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  person?: Resolver<ResolversTypes['KnownPerson'], ParentType, ContextType>;
  resourceName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['ScopeDescription']>, ParentType, ContextType>;
};

export type AppConsentConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AppConsentConnection'] = ResolversParentTypes['AppConsentConnection']> = {
  edges?: Resolver<Array<ResolversTypes['AppConsentEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AppConsent']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AppConsentEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AppConsentEdge'] = ResolversParentTypes['AppConsentEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['AppConsent'], ParentType, ContextType>;
};

export type ApplicationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Application'] = ResolversParentTypes['Application']> = {
  active?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  directory?: Resolver<ResolversTypes['Directory'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  isDefault?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  languages?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  policy?: Resolver<ResolversTypes['ApplicationPolicy'], ParentType, ContextType>;
  userCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ApplicationConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApplicationConnection'] = ResolversParentTypes['ApplicationConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ApplicationEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Application']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ApplicationEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApplicationEdge'] = ResolversParentTypes['ApplicationEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Application'], ParentType, ContextType>;
};

export type ApplicationPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApplicationPayload'] = ResolversParentTypes['ApplicationPayload']> = {
  application?: Resolver<ResolversTypes['Application'], ParentType, ContextType>;
};

export type ApplicationPolicyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApplicationPolicy'] = ResolversParentTypes['ApplicationPolicy']> = {
  accessTokenTtl?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  allowOrganizationCreation?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  audience?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  botCheck?: Resolver<ResolversTypes['BotCheck'], ParentType, ContextType>;
  colors?: Resolver<ResolversTypes['BrandColors'], ParentType, ContextType>;
  defaultLanguage?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  defaultPlan?: Resolver<ResolversTypes['Plan'], ParentType, ContextType>;
  emailDomains?: Resolver<ResolversTypes['EmailDomainRules'], ParentType, ContextType>;
  legalLinks?: Resolver<ResolversTypes['LegalLinks'], ParentType, ContextType>;
  linkPages?: Resolver<ResolversTypes['LinkPages'], ParentType, ContextType>;
  logoUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  mail?: Resolver<ResolversTypes['MailPolicy'], ParentType, ContextType>;
  methods?: Resolver<Array<ResolversTypes['SignInMethod']>, ParentType, ContextType>;
  origins?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  passwordRules?: Resolver<ResolversTypes['PasswordRules'], ParentType, ContextType>;
  passwordlessSignUp?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  proofOfWorkRounds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  redirectUrls?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  rememberedSessionIdleTtl?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  rememberedSessionMaxTtl?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  requireMfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requireVerifiedEmail?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  reuseBrowserSession?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  sessionIdleTtl?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  sessionMaxTtl?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  signInUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  signUpMode?: Resolver<ResolversTypes['SignUpMode'], ParentType, ContextType>;
  userLimit?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type ApprovalPendingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ApprovalPending'] = ResolversParentTypes['ApprovalPending']> = {
  passwordRemoved?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requestedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  ticket?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AssignableRoleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AssignableRole'] = ResolversParentTypes['AssignableRole']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AuditChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuditChange'] = ResolversParentTypes['AuditChange']> = {
  after?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  before?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AuditDetailsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuditDetails'] = ResolversParentTypes['AuditDetails']> = {
  actor?: Resolver<Maybe<ResolversTypes['KnownPerson']>, ParentType, ContextType>;
  actorKeyName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  changes?: Resolver<Array<ResolversTypes['AuditChange']>, ParentType, ContextType>;
  subjectName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['KnownPerson']>, ParentType, ContextType>;
};

export type AuditEventResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuditEvent'] = ResolversParentTypes['AuditEvent']> = {
  actorId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  actorType?: Resolver<ResolversTypes['ActorType'], ParentType, ContextType>;
  adminKeyName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  applicationName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  browser?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  client?: Resolver<Maybe<ResolversTypes['ClientSummary']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  data?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  details?: Resolver<Maybe<ResolversTypes['AuditDetails']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  ip?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  organizationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  system?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  userAgent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type AuditEventConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuditEventConnection'] = ResolversParentTypes['AuditEventConnection']> = {
  edges?: Resolver<Array<ResolversTypes['AuditEventEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AuditEvent']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type AuditEventEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuditEventEdge'] = ResolversParentTypes['AuditEventEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['AuditEvent'], ParentType, ContextType>;
};

export type AuthorizationDestinationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizationDestination'] = ResolversParentTypes['AuthorizationDestination']> = {
  host?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  onThisDevice?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type AuthorizationRedirectResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizationRedirect'] = ResolversParentTypes['AuthorizationRedirect']> = {
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AuthorizationRequestResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizationRequest'] = ResolversParentTypes['AuthorizationRequest']> = {
  client?: Resolver<ResolversTypes['AuthorizingClient'], ParentType, ContextType>;
  destination?: Resolver<Maybe<ResolversTypes['AuthorizationDestination']>, ParentType, ContextType>;
  device?: Resolver<Maybe<ResolversTypes['AuthorizingDevice']>, ParentType, ContextType>;
  loginHint?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  needsFreshSignIn?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  resource?: Resolver<Maybe<ResolversTypes['AuthorizedResource']>, ParentType, ContextType>;
  startsWithSignUp?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type AuthorizationStepResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizationStep'] = ResolversParentTypes['AuthorizationStep']> = {
  __resolveType: TypeResolveFn<'AccountChoiceNeeded' | 'AuthorizationRedirect' | 'ConsentNeeded' | 'DeviceAnswered' | 'OrganizationChoiceNeeded' | 'OrganizationRefused' | 'SecondFactorNeeded' | 'SignInNeeded', ParentType, ContextType>;
};

export type AuthorizedResourceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizedResource'] = ResolversParentTypes['AuthorizedResource']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AuthorizingAccountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizingAccount'] = ResolversParentTypes['AuthorizingAccount']> = {
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type AuthorizingClientResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizingClient'] = ResolversParentTypes['AuthorizingClient']> = {
  documentHost?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  homepageUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  privacyUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  selfRegistered?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  termsUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  thirdParty?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type AuthorizingDeviceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizingDevice'] = ResolversParentTypes['AuthorizingDevice']> = {
  country?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  ip?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AuthorizingOrganizationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AuthorizingOrganization'] = ResolversParentTypes['AuthorizingOrganization']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type BotChallengeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BotChallenge'] = ResolversParentTypes['BotChallenge']> = {
  kind?: Resolver<ResolversTypes['BotCheck'], ParentType, ContextType>;
  proofOfWork?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  turnstileSiteKey?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type BrandColorsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BrandColors'] = ResolversParentTypes['BrandColors']> = {
  accent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  accentDark?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type BrowserRedirectResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BrowserRedirect'] = ResolversParentTypes['BrowserRedirect']> = {
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type BrowserSessionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BrowserSession'] = ResolversParentTypes['BrowserSession']> = {
  avatarUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['BrowserSessionStatus'], ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type CapabilitiesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Capabilities'] = ResolversParentTypes['Capabilities']> = {
  features?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  organization?: Resolver<Maybe<ResolversTypes['Organization']>, ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  roleSlugs?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ClaimSizeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ClaimSize'] = ResolversParentTypes['ClaimSize']> = {
  bytes?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ClaimTemplateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ClaimTemplate'] = ResolversParentTypes['ClaimTemplate']> = {
  template?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  untrustedValues?: Resolver<Array<ResolversTypes['UntrustedClaimValue']>, ParentType, ContextType>;
};

export type ClaimTemplatePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ClaimTemplatePayload'] = ResolversParentTypes['ClaimTemplatePayload']> = {
  claimTemplate?: Resolver<ResolversTypes['ClaimTemplate'], ParentType, ContextType>;
};

export type ClaimsPreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ClaimsPreview'] = ResolversParentTypes['ClaimsPreview']> = {
  claims?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  fits?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  omitted?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  size?: Resolver<ResolversTypes['ClaimsSize'], ParentType, ContextType>;
  untrustedValues?: Resolver<Array<ResolversTypes['UntrustedClaimValue']>, ParentType, ContextType>;
};

export type ClaimsSizeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ClaimsSize'] = ResolversParentTypes['ClaimsSize']> = {
  bytes?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  claims?: Resolver<Array<ResolversTypes['ClaimSize']>, ParentType, ContextType>;
  limit?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ClientSummaryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ClientSummary'] = ResolversParentTypes['ClientSummary']> = {
  clientId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  hosts?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  selfRegistered?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  thirdParty?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type CodeSentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CodeSent'] = ResolversParentTypes['CodeSent']> = {
  destination?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['FactorKind'], ParentType, ContextType>;
  resendIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ConfirmFactorPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ConfirmFactorPayload'] = ResolversParentTypes['ConfirmFactorPayload']> = {
  factor?: Resolver<ResolversTypes['Factor'], ParentType, ContextType>;
  recoveryCodes?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  signIn?: Resolver<Maybe<ResolversTypes['SignInResult']>, ParentType, ContextType>;
};

export type ConnectedAppResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ConnectedApp'] = ResolversParentTypes['ConnectedApp']> = {
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  blocked?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  client?: Resolver<ResolversTypes['ClientSummary'], ParentType, ContextType>;
  connectedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  organizationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  organizationName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  resourceName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['ScopeDescription']>, ParentType, ContextType>;
};

export type ConnectedAppConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ConnectedAppConnection'] = ResolversParentTypes['ConnectedAppConnection']> = {
  edges?: Resolver<Array<ResolversTypes['ConnectedAppEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['ConnectedApp']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ConnectedAppEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ConnectedAppEdge'] = ResolversParentTypes['ConnectedAppEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['ConnectedApp'], ParentType, ContextType>;
};

export type ConsentNeededResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ConsentNeeded'] = ResolversParentTypes['ConsentNeeded']> = {
  account?: Resolver<ResolversTypes['AuthorizingAccount'], ParentType, ContextType>;
  mayChooseOrganization?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  organization?: Resolver<Maybe<ResolversTypes['AuthorizingOrganization']>, ParentType, ContextType>;
  scopes?: Resolver<Array<ResolversTypes['RequestedScope']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CreateAdminKeyPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateAdminKeyPayload'] = ResolversParentTypes['CreateAdminKeyPayload']> = {
  adminKey?: Resolver<ResolversTypes['AdminKey'], ParentType, ContextType>;
  secret?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CreateApiKeyPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateApiKeyPayload'] = ResolversParentTypes['CreateApiKeyPayload']> = {
  apiKey?: Resolver<ResolversTypes['ApiKey'], ParentType, ContextType>;
  secret?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CreateInviteCodePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateInviteCodePayload'] = ResolversParentTypes['CreateInviteCodePayload']> = {
  code?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  inviteCode?: Resolver<ResolversTypes['InviteCode'], ParentType, ContextType>;
};

export type DataExportResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DataExport'] = ResolversParentTypes['DataExport']> = {
  data?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type DeviceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Device'] = ResolversParentTypes['Device']> = {
  browser?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  current?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  fingerprint?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  label?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastSeenAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  offlineCertificate?: Resolver<Maybe<ResolversTypes['DeviceCertificate']>, ParentType, ContextType>;
  publicKey?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  system?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  trusted?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  trustedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  userAgent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type DeviceAnsweredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeviceAnswered'] = ResolversParentTypes['DeviceAnswered']> = {
  approved?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type DeviceCertificateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeviceCertificate'] = ResolversParentTypes['DeviceCertificate']> = {
  authorityUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  certificate?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  deviceId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  issuedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  kid?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  revocationListUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  serialNumber?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type DeviceCertificatePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeviceCertificatePayload'] = ResolversParentTypes['DeviceCertificatePayload']> = {
  offlineCertificate?: Resolver<ResolversTypes['DeviceCertificate'], ParentType, ContextType>;
};

export type DeviceChallengeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DeviceChallenge'] = ResolversParentTypes['DeviceChallenge']> = {
  challenge?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DevicePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DevicePayload'] = ResolversParentTypes['DevicePayload']> = {
  device?: Resolver<ResolversTypes['Device'], ParentType, ContextType>;
};

export type DirectoryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Directory'] = ResolversParentTypes['Directory']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  isDefault?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DirectoryConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DirectoryConnection'] = ResolversParentTypes['DirectoryConnection']> = {
  edges?: Resolver<Array<ResolversTypes['DirectoryEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Directory']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type DirectoryCountsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DirectoryCounts'] = ResolversParentTypes['DirectoryCounts']> = {
  members?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  organizations?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  users?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DirectoryEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DirectoryEdge'] = ResolversParentTypes['DirectoryEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Directory'], ParentType, ContextType>;
};

export type DirectoryPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DirectoryPayload'] = ResolversParentTypes['DirectoryPayload']> = {
  directory?: Resolver<ResolversTypes['Directory'], ParentType, ContextType>;
};

export type DoneResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Done'] = ResolversParentTypes['Done']> = {
  ok?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type EmailDomainRulesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EmailDomainRules'] = ResolversParentTypes['EmailDomainRules']> = {
  allowed?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  blockDisposable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  blocked?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type EmailVerificationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EmailVerification'] = ResolversParentTypes['EmailVerification']> = {
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  outcome?: Resolver<ResolversTypes['VerificationOutcome'], ParentType, ContextType>;
};

export type EmailVerificationRequiredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EmailVerificationRequired'] = ResolversParentTypes['EmailVerificationRequired']> = {
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type EnrollmentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Enrollment'] = ResolversParentTypes['Enrollment']> = {
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  emailVerified?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['EnrollmentStatus'], ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type EnrollmentConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EnrollmentConnection'] = ResolversParentTypes['EnrollmentConnection']> = {
  edges?: Resolver<Array<ResolversTypes['EnrollmentEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Enrollment']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type EnrollmentEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EnrollmentEdge'] = ResolversParentTypes['EnrollmentEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Enrollment'], ParentType, ContextType>;
};

export type EnrollmentPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EnrollmentPayload'] = ResolversParentTypes['EnrollmentPayload']> = {
  enrollment?: Resolver<ResolversTypes['Enrollment'], ParentType, ContextType>;
};

export type EventTypeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EventType'] = ResolversParentTypes['EventType']> = {
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type FactorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Factor'] = ResolversParentTypes['Factor']> = {
  backedUp?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  confirmed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  confirmedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  destination?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  isDefault?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['FactorKind'], ParentType, ContextType>;
  label?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  userVerified?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
};

export type FactorPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FactorPayload'] = ResolversParentTypes['FactorPayload']> = {
  factor?: Resolver<ResolversTypes['Factor'], ParentType, ContextType>;
};

export type HookResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Hook'] = ResolversParentTypes['Hook']> = {
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['HookKind'], ParentType, ContextType>;
  onFailure?: Resolver<ResolversTypes['HookFailureMode'], ParentType, ContextType>;
  previousSecretExpiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  timeoutMilliseconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type HookPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HookPayload'] = ResolversParentTypes['HookPayload']> = {
  hook?: Resolver<ResolversTypes['Hook'], ParentType, ContextType>;
  secret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type HookTestResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HookTest'] = ResolversParentTypes['HookTest']> = {
  additions?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  detail?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  failure?: Resolver<Maybe<ResolversTypes['HookFailure']>, ParentType, ContextType>;
  message?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  milliseconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  outcome?: Resolver<ResolversTypes['HookOutcome'], ParentType, ContextType>;
};

export type IdentityResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Identity'] = ResolversParentTypes['Identity']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  provider?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  subject?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type IdentityPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['IdentityPayload'] = ResolversParentTypes['IdentityPayload']> = {
  identity?: Resolver<ResolversTypes['Identity'], ParentType, ContextType>;
};

export type InvitationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Invitation'] = ResolversParentTypes['Invitation']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  inviterId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  roleSlugs?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['InvitationStatus'], ParentType, ContextType>;
};

export type InvitationConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvitationConnection'] = ResolversParentTypes['InvitationConnection']> = {
  edges?: Resolver<Array<ResolversTypes['InvitationEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Invitation']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type InvitationEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvitationEdge'] = ResolversParentTypes['InvitationEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Invitation'], ParentType, ContextType>;
};

export type InvitationPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvitationPayload'] = ResolversParentTypes['InvitationPayload']> = {
  invitation?: Resolver<ResolversTypes['Invitation'], ParentType, ContextType>;
};

export type InvitationPreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvitationPreview'] = ResolversParentTypes['InvitationPreview']> = {
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  hasAccount?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  inviterName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  organizationFull?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  organizationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  organizationName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  requireMfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  roleNames?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type InviteCodeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InviteCode'] = ResolversParentTypes['InviteCode']> = {
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  label?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  maxUses?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['InviteCodeStatus'], ParentType, ContextType>;
  uses?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type InviteCodeConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InviteCodeConnection'] = ResolversParentTypes['InviteCodeConnection']> = {
  edges?: Resolver<Array<ResolversTypes['InviteCodeEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['InviteCode']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type InviteCodeEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InviteCodeEdge'] = ResolversParentTypes['InviteCodeEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['InviteCode'], ParentType, ContextType>;
};

export type InviteCodeRequiredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InviteCodeRequired'] = ResolversParentTypes['InviteCodeRequired']> = {
  ticket?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

export type KnownPersonResolvers<ContextType = Context, ParentType extends ResolversParentTypes['KnownPerson'] = ResolversParentTypes['KnownPerson']> = {
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  standing?: Resolver<ResolversTypes['PersonStanding'], ParentType, ContextType>;
};

export type LanguageTextsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LanguageTexts'] = ResolversParentTypes['LanguageTexts']> = {
  all?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  language?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  missing?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  own?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  unused?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type LegalLinksResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LegalLinks'] = ResolversParentTypes['LegalLinks']> = {
  help?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  privacy?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  terms?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type LinkAccountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LinkAccount'] = ResolversParentTypes['LinkAccount']> = {
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  isNew?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type LinkPagesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LinkPages'] = ResolversParentTypes['LinkPages']> = {
  confirmEmailChange?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  invitation?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  magicLink?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  resetPassword?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  verifyEmail?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type LinkPreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LinkPreview'] = ResolversParentTypes['LinkPreview']> = {
  account?: Resolver<Maybe<ResolversTypes['LinkAccount']>, ParentType, ContextType>;
  activates?: Resolver<Maybe<ResolversTypes['LinkActivation']>, ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['LinkKind'], ParentType, ContextType>;
  redirectUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['LinkStatus'], ParentType, ContextType>;
};

export type MailColorsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailColors'] = ResolversParentTypes['MailColors']> = {
  accent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  accentDark?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  background?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  backgroundDark?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type MailKindResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailKind'] = ResolversParentTypes['MailKind']> = {
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  requires?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  variables?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type MailPolicyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailPolicy'] = ResolversParentTypes['MailPolicy']> = {
  colors?: Resolver<ResolversTypes['MailColors'], ParentType, ContextType>;
  replyTo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  senderAddress?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  senderName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type MailPreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailPreview'] = ResolversParentTypes['MailPreview']> = {
  html?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  locale?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  replyTo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  senderAddress?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  senderName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  subject?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  text?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type MailTemplateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailTemplate'] = ResolversParentTypes['MailTemplate']> = {
  html?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  locale?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  subject?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MailTemplateConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailTemplateConnection'] = ResolversParentTypes['MailTemplateConnection']> = {
  edges?: Resolver<Array<ResolversTypes['MailTemplateEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['MailTemplate']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type MailTemplateEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailTemplateEdge'] = ResolversParentTypes['MailTemplateEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['MailTemplate'], ParentType, ContextType>;
};

export type MailTemplatePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MailTemplatePayload'] = ResolversParentTypes['MailTemplatePayload']> = {
  template?: Resolver<ResolversTypes['MailTemplate'], ParentType, ContextType>;
};

export type MemberResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Member'] = ResolversParentTypes['Member']> = {
  adminMetadata?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  allowedActions?: Resolver<Array<ResolversTypes['MemberAction']>, ParentType, ContextType>;
  avatarUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  joinedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  metadata?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  roles?: Resolver<Array<ResolversTypes['Role']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['MemberStatus'], ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  userId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MemberConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MemberConnection'] = ResolversParentTypes['MemberConnection']> = {
  edges?: Resolver<Array<ResolversTypes['MemberEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Member']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type MemberEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MemberEdge'] = ResolversParentTypes['MemberEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Member'], ParentType, ContextType>;
};

export type MemberImpactResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MemberImpact'] = ResolversParentTypes['MemberImpact']> = {
  apiKeyCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  invitationCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  lastOwner?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type MemberPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MemberPayload'] = ResolversParentTypes['MemberPayload']> = {
  member?: Resolver<ResolversTypes['Member'], ParentType, ContextType>;
};

export type MembershipResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Membership'] = ResolversParentTypes['Membership']> = {
  isHome?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  needsMfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  organizationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  organizationName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  organizationStatus?: Resolver<ResolversTypes['OrganizationStatus'], ParentType, ContextType>;
  roleNames?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['MemberStatus'], ParentType, ContextType>;
};

export type MembershipConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MembershipConnection'] = ResolversParentTypes['MembershipConnection']> = {
  edges?: Resolver<Array<ResolversTypes['MembershipEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Membership']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type MembershipEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MembershipEdge'] = ResolversParentTypes['MembershipEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Membership'], ParentType, ContextType>;
};

export type MfaEnrollmentRequiredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MfaEnrollmentRequired'] = ResolversParentTypes['MfaEnrollmentRequired']> = {
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  factorKinds?: Resolver<Array<ResolversTypes['FactorKind']>, ParentType, ContextType>;
  mfaToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MfaRequiredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MfaRequired'] = ResolversParentTypes['MfaRequired']> = {
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  factors?: Resolver<Array<ResolversTypes['Factor']>, ParentType, ContextType>;
  hasRecoveryCodes?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  mfaToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  riskReasons?: Resolver<Array<ResolversTypes['RiskReason']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MfaStatusResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MfaStatus'] = ResolversParentTypes['MfaStatus']> = {
  accountEmailFactorId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  factorKinds?: Resolver<Array<ResolversTypes['FactorKind']>, ParentType, ContextType>;
  factors?: Resolver<Array<ResolversTypes['Factor']>, ParentType, ContextType>;
  recoveryCodesRemaining?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  required?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  acceptInvitation?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationAcceptInvitationArgs, 'input'>>;
  addMember?: Resolver<ResolversTypes['MemberPayload'], ParentType, ContextType, RequireFields<MutationAddMemberArgs, 'input'>>;
  addSsoDomain?: Resolver<ResolversTypes['SsoDomainPayload'], ParentType, ContextType, RequireFields<MutationAddSsoDomainArgs, 'input'>>;
  approveApp?: Resolver<ResolversTypes['OrganizationAppPayload'], ParentType, ContextType, RequireFields<MutationApproveAppArgs, 'input'>>;
  approveEnrollment?: Resolver<ResolversTypes['EnrollmentPayload'], ParentType, ContextType, RequireFields<MutationApproveEnrollmentArgs, 'input'>>;
  cancelEmailChange?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  cancelMfa?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationCancelMfaArgs, 'input'>>;
  cancelPasskeyRegistration?: Resolver<ResolversTypes['Done'], ParentType, ContextType, Partial<MutationCancelPasskeyRegistrationArgs>>;
  changePassword?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationChangePasswordArgs, 'input'>>;
  completeEmailVerification?: Resolver<ResolversTypes['EmailVerification'], ParentType, ContextType, RequireFields<MutationCompleteEmailVerificationArgs, 'input'>>;
  confirmEmailChange?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationConfirmEmailChangeArgs, 'input'>>;
  confirmFactor?: Resolver<ResolversTypes['ConfirmFactorPayload'], ParentType, ContextType, RequireFields<MutationConfirmFactorArgs, 'input'>>;
  continueAuthorization?: Resolver<ResolversTypes['AuthorizationStep'], ParentType, ContextType, RequireFields<MutationContinueAuthorizationArgs, 'input'>>;
  continueBrowserSession?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, Partial<MutationContinueBrowserSessionArgs>>;
  createAdminKey?: Resolver<ResolversTypes['CreateAdminKeyPayload'], ParentType, ContextType, RequireFields<MutationCreateAdminKeyArgs, 'input'>>;
  createApiKey?: Resolver<ResolversTypes['CreateApiKeyPayload'], ParentType, ContextType, RequireFields<MutationCreateApiKeyArgs, 'input'>>;
  createApplication?: Resolver<ResolversTypes['ApplicationPayload'], ParentType, ContextType, RequireFields<MutationCreateApplicationArgs, 'input'>>;
  createDeviceChallenge?: Resolver<ResolversTypes['DeviceChallenge'], ParentType, ContextType>;
  createDirectory?: Resolver<ResolversTypes['DirectoryPayload'], ParentType, ContextType, RequireFields<MutationCreateDirectoryArgs, 'input'>>;
  createInviteCode?: Resolver<ResolversTypes['CreateInviteCodePayload'], ParentType, ContextType, RequireFields<MutationCreateInviteCodeArgs, 'input'>>;
  createOAuthClient?: Resolver<ResolversTypes['OAuthClientPayload'], ParentType, ContextType, RequireFields<MutationCreateOAuthClientArgs, 'input'>>;
  createOAuthResource?: Resolver<ResolversTypes['OAuthResourcePayload'], ParentType, ContextType, RequireFields<MutationCreateOAuthResourceArgs, 'input'>>;
  createOrganization?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationCreateOrganizationArgs, 'input'>>;
  createOrganizationForOwner?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationCreateOrganizationForOwnerArgs, 'input'>>;
  createRole?: Resolver<ResolversTypes['RolePayload'], ParentType, ContextType, RequireFields<MutationCreateRoleArgs, 'input'>>;
  createRoleTemplate?: Resolver<ResolversTypes['RoleTemplatePayload'], ParentType, ContextType, RequireFields<MutationCreateRoleTemplateArgs, 'input'>>;
  createSsoConnection?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationCreateSsoConnectionArgs, 'input'>>;
  createUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationCreateUserArgs, 'input'>>;
  createWebhookEndpoint?: Resolver<ResolversTypes['WebhookSecretPayload'], ParentType, ContextType, RequireFields<MutationCreateWebhookEndpointArgs, 'input'>>;
  declineInvitation?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeclineInvitationArgs, 'input'>>;
  deleteApplication?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteApplicationArgs, 'input'>>;
  deleteClaimTemplate?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteClaimTemplateArgs, 'input'>>;
  deleteDirectory?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteDirectoryArgs, 'input'>>;
  deleteDirectoryOrganization?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteDirectoryOrganizationArgs, 'input'>>;
  deleteHook?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteHookArgs, 'input'>>;
  deleteMailTemplate?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteMailTemplateArgs, 'input'>>;
  deleteMyAccount?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  deleteOAuthClient?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteOAuthClientArgs, 'input'>>;
  deleteOAuthResource?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteOAuthResourceArgs, 'input'>>;
  deleteOrganization?: Resolver<ResolversTypes['AccessGrant'], ParentType, ContextType, RequireFields<MutationDeleteOrganizationArgs, 'input'>>;
  deleteRole?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteRoleArgs, 'input'>>;
  deleteRoleTemplate?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteRoleTemplateArgs, 'input'>>;
  deleteSsoConnection?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteSsoConnectionArgs, 'input'>>;
  deleteUser?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteUserArgs, 'input'>>;
  deleteWebhookEndpoint?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationDeleteWebhookEndpointArgs, 'input'>>;
  disableMfa?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  disableUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationDisableUserArgs, 'input'>>;
  discardSession?: Resolver<ResolversTypes['Done'], ParentType, ContextType, Partial<MutationDiscardSessionArgs>>;
  distrustDevice?: Resolver<ResolversTypes['DevicePayload'], ParentType, ContextType, RequireFields<MutationDistrustDeviceArgs, 'input'>>;
  enableUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationEnableUserArgs, 'input'>>;
  enrollEmail?: Resolver<ResolversTypes['FactorPayload'], ParentType, ContextType, Partial<MutationEnrollEmailArgs>>;
  enrollSms?: Resolver<ResolversTypes['FactorPayload'], ParentType, ContextType, RequireFields<MutationEnrollSmsArgs, 'input'>>;
  enrollTotp?: Resolver<ResolversTypes['TotpEnrollment'], ParentType, ContextType, Partial<MutationEnrollTotpArgs>>;
  exchangeApiKey?: Resolver<ResolversTypes['ApiKeyAccess'], ParentType, ContextType, RequireFields<MutationExchangeApiKeyArgs, 'input'>>;
  exchangeSignInCode?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationExchangeSignInCodeArgs, 'input'>>;
  exportMyData?: Resolver<ResolversTypes['DataExport'], ParentType, ContextType>;
  finishPasskeyRegistration?: Resolver<ResolversTypes['ConfirmFactorPayload'], ParentType, ContextType, RequireFields<MutationFinishPasskeyRegistrationArgs, 'input'>>;
  forbidApp?: Resolver<ResolversTypes['OrganizationAppPayload'], ParentType, ContextType, RequireFields<MutationForbidAppArgs, 'input'>>;
  handOverSession?: Resolver<ResolversTypes['BrowserRedirect'], ParentType, ContextType, RequireFields<MutationHandOverSessionArgs, 'input'>>;
  inviteMember?: Resolver<ResolversTypes['InvitationPayload'], ParentType, ContextType, RequireFields<MutationInviteMemberArgs, 'input'>>;
  issueDeviceCertificate?: Resolver<ResolversTypes['DeviceCertificatePayload'], ParentType, ContextType, RequireFields<MutationIssueDeviceCertificateArgs, 'input'>>;
  keepBrowserSession?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  leaveOrganization?: Resolver<ResolversTypes['AccessGrant'], ParentType, ContextType, RequireFields<MutationLeaveOrganizationArgs, 'input'>>;
  linkIdentity?: Resolver<ResolversTypes['IdentityPayload'], ParentType, ContextType, RequireFields<MutationLinkIdentityArgs, 'input'>>;
  markEmailVerified?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationMarkEmailVerifiedArgs, 'input'>>;
  reactivateMember?: Resolver<ResolversTypes['MemberPayload'], ParentType, ContextType, RequireFields<MutationReactivateMemberArgs, 'input'>>;
  redeemInviteCode?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationRedeemInviteCodeArgs, 'input'>>;
  redeliverWebhook?: Resolver<ResolversTypes['WebhookDeliveryPayload'], ParentType, ContextType, RequireFields<MutationRedeliverWebhookArgs, 'input'>>;
  refreshSession?: Resolver<ResolversTypes['SignedIn'], ParentType, ContextType, Partial<MutationRefreshSessionArgs>>;
  regenerateRecoveryCodes?: Resolver<ResolversTypes['RecoveryCodesPayload'], ParentType, ContextType>;
  registerDevice?: Resolver<ResolversTypes['DevicePayload'], ParentType, ContextType, RequireFields<MutationRegisterDeviceArgs, 'input'>>;
  reinstateEnrollment?: Resolver<ResolversTypes['EnrollmentPayload'], ParentType, ContextType, RequireFields<MutationReinstateEnrollmentArgs, 'input'>>;
  rejectEnrollment?: Resolver<ResolversTypes['EnrollmentPayload'], ParentType, ContextType, RequireFields<MutationRejectEnrollmentArgs, 'input'>>;
  removeAvatar?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType>;
  removeFactor?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRemoveFactorArgs, 'input'>>;
  removeMember?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRemoveMemberArgs, 'input'>>;
  removeOAuthProvider?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRemoveOAuthProviderArgs, 'input'>>;
  removeSsoDomain?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRemoveSsoDomainArgs, 'input'>>;
  renewAccess?: Resolver<ResolversTypes['AccessGrant'], ParentType, ContextType>;
  requestEmailChange?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRequestEmailChangeArgs, 'input'>>;
  requestEmailCode?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRequestEmailCodeArgs, 'input'>>;
  requestMagicLink?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRequestMagicLinkArgs, 'input'>>;
  requestPasswordReset?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRequestPasswordResetArgs, 'input'>>;
  resendInvitation?: Resolver<ResolversTypes['InvitationPayload'], ParentType, ContextType, RequireFields<MutationResendInvitationArgs, 'input'>>;
  resendVerification?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationResendVerificationArgs, 'input'>>;
  resetApp?: Resolver<ResolversTypes['OrganizationAppPayload'], ParentType, ContextType, RequireFields<MutationResetAppArgs, 'input'>>;
  resetPassword?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationResetPasswordArgs, 'input'>>;
  resetUserFactors?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationResetUserFactorsArgs, 'input'>>;
  restoreOrganization?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationRestoreOrganizationArgs, 'input'>>;
  revokeAdminKey?: Resolver<ResolversTypes['AdminKeyPayload'], ParentType, ContextType, RequireFields<MutationRevokeAdminKeyArgs, 'input'>>;
  revokeApiKey?: Resolver<ResolversTypes['ApiKeyPayload'], ParentType, ContextType, RequireFields<MutationRevokeApiKeyArgs, 'input'>>;
  revokeConnectedApp?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeConnectedAppArgs, 'input'>>;
  revokeDevice?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeDeviceArgs, 'input'>>;
  revokeInvitation?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeInvitationArgs, 'input'>>;
  revokeInviteCode?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeInviteCodeArgs, 'input'>>;
  revokePreviousOAuthClientSecret?: Resolver<ResolversTypes['OAuthClientPayload'], ParentType, ContextType, RequireFields<MutationRevokePreviousOAuthClientSecretArgs, 'input'>>;
  revokeRefreshToken?: Resolver<ResolversTypes['Done'], ParentType, ContextType, Partial<MutationRevokeRefreshTokenArgs>>;
  revokeSession?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeSessionArgs, 'input'>>;
  revokeTrustedBrowser?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeTrustedBrowserArgs, 'input'>>;
  revokeTrustedBrowsers?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  revokeUserConnectedApp?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeUserConnectedAppArgs, 'input'>>;
  revokeUserSessions?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationRevokeUserSessionsArgs, 'input'>>;
  rotateHookSecret?: Resolver<ResolversTypes['HookPayload'], ParentType, ContextType, RequireFields<MutationRotateHookSecretArgs, 'input'>>;
  rotateOAuthClientSecret?: Resolver<ResolversTypes['OAuthClientPayload'], ParentType, ContextType, RequireFields<MutationRotateOAuthClientSecretArgs, 'input'>>;
  rotateWebhookSecret?: Resolver<ResolversTypes['WebhookSecretPayload'], ParentType, ContextType, RequireFields<MutationRotateWebhookSecretArgs, 'input'>>;
  sendMfaCode?: Resolver<ResolversTypes['CodeSent'], ParentType, ContextType, RequireFields<MutationSendMfaCodeArgs, 'input'>>;
  sendPasswordReset?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationSendPasswordResetArgs, 'input'>>;
  sendStepUpCode?: Resolver<ResolversTypes['CodeSent'], ParentType, ContextType, Partial<MutationSendStepUpCodeArgs>>;
  sendTestMail?: Resolver<ResolversTypes['TestMailPayload'], ParentType, ContextType, RequireFields<MutationSendTestMailArgs, 'input'>>;
  sendTestWebhook?: Resolver<ResolversTypes['WebhookDeliveryPayload'], ParentType, ContextType, RequireFields<MutationSendTestWebhookArgs, 'input'>>;
  setAppPolicy?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationSetAppPolicyArgs, 'input'>>;
  setApplicationTexts?: Resolver<ResolversTypes['LanguageTexts'], ParentType, ContextType, RequireFields<MutationSetApplicationTextsArgs, 'input'>>;
  setClaimTemplate?: Resolver<ResolversTypes['ClaimTemplatePayload'], ParentType, ContextType, RequireFields<MutationSetClaimTemplateArgs, 'input'>>;
  setHomeOrganization?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationSetHomeOrganizationArgs, 'input'>>;
  setHook?: Resolver<ResolversTypes['HookPayload'], ParentType, ContextType, RequireFields<MutationSetHookArgs, 'input'>>;
  setMailTemplate?: Resolver<ResolversTypes['MailTemplatePayload'], ParentType, ContextType, RequireFields<MutationSetMailTemplateArgs, 'input'>>;
  setMemberRoles?: Resolver<ResolversTypes['MemberPayload'], ParentType, ContextType, RequireFields<MutationSetMemberRolesArgs, 'input'>>;
  setOAuthProvider?: Resolver<ResolversTypes['OAuthProviderPayload'], ParentType, ContextType, RequireFields<MutationSetOAuthProviderArgs, 'input'>>;
  setOrganizationPlan?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationSetOrganizationPlanArgs, 'input'>>;
  setUserMfaRequired?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationSetUserMfaRequiredArgs, 'input'>>;
  setUserPassword?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationSetUserPasswordArgs, 'input'>>;
  signInWithEmailCode?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignInWithEmailCodeArgs, 'input'>>;
  signInWithInviteCode?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignInWithInviteCodeArgs, 'input'>>;
  signInWithMagicLink?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignInWithMagicLinkArgs, 'input'>>;
  signInWithPasskey?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignInWithPasskeyArgs, 'input'>>;
  signInWithPassword?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignInWithPasswordArgs, 'input'>>;
  signOut?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  signOutEverywhere?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  signOutEverywhereElse?: Resolver<ResolversTypes['Done'], ParentType, ContextType>;
  signOutOfBrowser?: Resolver<ResolversTypes['Done'], ParentType, ContextType, Partial<MutationSignOutOfBrowserArgs>>;
  signUp?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignUpArgs, 'input'>>;
  signUpWithInvitation?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignUpWithInvitationArgs, 'input'>>;
  startIdentityLink?: Resolver<ResolversTypes['BrowserRedirect'], ParentType, ContextType, RequireFields<MutationStartIdentityLinkArgs, 'input'>>;
  startMfaPasskey?: Resolver<ResolversTypes['PasskeyOptions'], ParentType, ContextType, RequireFields<MutationStartMfaPasskeyArgs, 'input'>>;
  startOAuthSignIn?: Resolver<ResolversTypes['BrowserRedirect'], ParentType, ContextType, RequireFields<MutationStartOAuthSignInArgs, 'input'>>;
  startPasskeyRegistration?: Resolver<ResolversTypes['PasskeyOptions'], ParentType, ContextType, Partial<MutationStartPasskeyRegistrationArgs>>;
  startPasskeySignIn?: Resolver<ResolversTypes['PasskeyOptions'], ParentType, ContextType>;
  startSsoSignIn?: Resolver<ResolversTypes['BrowserRedirect'], ParentType, ContextType, RequireFields<MutationStartSsoSignInArgs, 'input'>>;
  startStepUpPasskey?: Resolver<ResolversTypes['PasskeyOptions'], ParentType, ContextType>;
  stepUp?: Resolver<ResolversTypes['AccessGrant'], ParentType, ContextType, RequireFields<MutationStepUpArgs, 'input'>>;
  suspendEnrollment?: Resolver<ResolversTypes['EnrollmentPayload'], ParentType, ContextType, RequireFields<MutationSuspendEnrollmentArgs, 'input'>>;
  suspendMember?: Resolver<ResolversTypes['MemberPayload'], ParentType, ContextType, RequireFields<MutationSuspendMemberArgs, 'input'>>;
  suspendOrganization?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationSuspendOrganizationArgs, 'input'>>;
  switchOrganization?: Resolver<ResolversTypes['AccessGrant'], ParentType, ContextType, RequireFields<MutationSwitchOrganizationArgs, 'input'>>;
  testHook?: Resolver<ResolversTypes['HookTest'], ParentType, ContextType, RequireFields<MutationTestHookArgs, 'input'>>;
  transferOwnership?: Resolver<ResolversTypes['MemberPayload'], ParentType, ContextType, RequireFields<MutationTransferOwnershipArgs, 'input'>>;
  trustBrowser?: Resolver<ResolversTypes['TrustBrowserPayload'], ParentType, ContextType>;
  trustDevice?: Resolver<ResolversTypes['DevicePayload'], ParentType, ContextType, RequireFields<MutationTrustDeviceArgs, 'input'>>;
  unlinkIdentity?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationUnlinkIdentityArgs, 'input'>>;
  unlockUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUnlockUserArgs, 'input'>>;
  updateApiKey?: Resolver<ResolversTypes['ApiKeyPayload'], ParentType, ContextType, RequireFields<MutationUpdateApiKeyArgs, 'input'>>;
  updateApplication?: Resolver<ResolversTypes['ApplicationPayload'], ParentType, ContextType, RequireFields<MutationUpdateApplicationArgs, 'input'>>;
  updateDirectory?: Resolver<ResolversTypes['DirectoryPayload'], ParentType, ContextType, RequireFields<MutationUpdateDirectoryArgs, 'input'>>;
  updateFactor?: Resolver<ResolversTypes['FactorPayload'], ParentType, ContextType, RequireFields<MutationUpdateFactorArgs, 'input'>>;
  updateMember?: Resolver<ResolversTypes['MemberPayload'], ParentType, ContextType, RequireFields<MutationUpdateMemberArgs, 'input'>>;
  updateOAuthClient?: Resolver<ResolversTypes['OAuthClientPayload'], ParentType, ContextType, RequireFields<MutationUpdateOAuthClientArgs, 'input'>>;
  updateOAuthResource?: Resolver<ResolversTypes['OAuthResourcePayload'], ParentType, ContextType, RequireFields<MutationUpdateOAuthResourceArgs, 'input'>>;
  updateOrganization?: Resolver<ResolversTypes['OrganizationPayload'], ParentType, ContextType, RequireFields<MutationUpdateOrganizationArgs, 'input'>>;
  updateProfile?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUpdateProfileArgs, 'input'>>;
  updateRole?: Resolver<ResolversTypes['RolePayload'], ParentType, ContextType, RequireFields<MutationUpdateRoleArgs, 'input'>>;
  updateRoleTemplate?: Resolver<ResolversTypes['RoleTemplatePayload'], ParentType, ContextType, RequireFields<MutationUpdateRoleTemplateArgs, 'input'>>;
  updateSsoConnection?: Resolver<ResolversTypes['SsoConnectionPayload'], ParentType, ContextType, RequireFields<MutationUpdateSsoConnectionArgs, 'input'>>;
  updateSsoDomain?: Resolver<ResolversTypes['SsoDomainPayload'], ParentType, ContextType, RequireFields<MutationUpdateSsoDomainArgs, 'input'>>;
  updateUser?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUpdateUserArgs, 'input'>>;
  updateWebhookEndpoint?: Resolver<ResolversTypes['WebhookEndpointPayload'], ParentType, ContextType, RequireFields<MutationUpdateWebhookEndpointArgs, 'input'>>;
  uploadAvatar?: Resolver<ResolversTypes['UserPayload'], ParentType, ContextType, RequireFields<MutationUploadAvatarArgs, 'input'>>;
  verifyEmail?: Resolver<ResolversTypes['Done'], ParentType, ContextType, RequireFields<MutationVerifyEmailArgs, 'input'>>;
  verifyMfa?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationVerifyMfaArgs, 'input'>>;
  verifySsoDomain?: Resolver<ResolversTypes['SsoDomainPayload'], ParentType, ContextType, RequireFields<MutationVerifySsoDomainArgs, 'input'>>;
};

export type OAuthClientResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthClient'] = ResolversParentTypes['OAuthClient']> = {
  active?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  applicationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  authMethod?: Resolver<ResolversTypes['OAuthClientAuthMethod'], ParentType, ContextType>;
  backchannelLogoutUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  clientId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  defaultResource?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  grantTypes?: Resolver<Array<ResolversTypes['OAuthGrantType']>, ParentType, ContextType>;
  homepageUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  jwks?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  jwksUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  native?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  postLogoutRedirectUrls?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  previousSecretExpiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  privacyUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  redirectUrls?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  requirePushedRequests?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  scopes?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  source?: Resolver<ResolversTypes['OAuthClientSource'], ParentType, ContextType>;
  termsUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  thirdParty?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type OAuthClientConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthClientConnection'] = ResolversParentTypes['OAuthClientConnection']> = {
  edges?: Resolver<Array<ResolversTypes['OAuthClientEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['OAuthClient']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type OAuthClientEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthClientEdge'] = ResolversParentTypes['OAuthClientEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['OAuthClient'], ParentType, ContextType>;
};

export type OAuthClientPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthClientPayload'] = ResolversParentTypes['OAuthClientPayload']> = {
  client?: Resolver<ResolversTypes['OAuthClient'], ParentType, ContextType>;
  clientSecret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type OAuthProviderResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthProvider'] = ResolversParentTypes['OAuthProvider']> = {
  callbackUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  clientId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  issuer?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  keyId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['OAuthProviderKind'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  teamId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type OAuthProviderPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthProviderPayload'] = ResolversParentTypes['OAuthProviderPayload']> = {
  provider?: Resolver<ResolversTypes['OAuthProvider'], ParentType, ContextType>;
};

export type OAuthResourceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthResource'] = ResolversParentTypes['OAuthResource']> = {
  allowMetadataDocuments?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  allowRegistration?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  personalScopes?: Resolver<Array<ResolversTypes['PersonalScope']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type OAuthResourceConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthResourceConnection'] = ResolversParentTypes['OAuthResourceConnection']> = {
  edges?: Resolver<Array<ResolversTypes['OAuthResourceEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['OAuthResource']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type OAuthResourceEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthResourceEdge'] = ResolversParentTypes['OAuthResourceEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['OAuthResource'], ParentType, ContextType>;
};

export type OAuthResourcePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OAuthResourcePayload'] = ResolversParentTypes['OAuthResourcePayload']> = {
  resource?: Resolver<ResolversTypes['OAuthResource'], ParentType, ContextType>;
};

export type OrganizationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Organization'] = ResolversParentTypes['Organization'], FederationReferenceType extends FederationReferenceTypes['Organization'] = FederationReferenceTypes['Organization']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Organization']> | FederationReferenceType, FederationReferenceType, ContextType>;
  adminMetadata?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  assignableRoles?: Resolver<Array<ResolversTypes['AssignableRole']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  invitations?: Resolver<ResolversTypes['InvitationConnection'], ParentType, ContextType, Partial<OrganizationInvitationsArgs>>;
  isHome?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  member?: Resolver<Maybe<ResolversTypes['Member']>, ParentType, ContextType, RequireFields<OrganizationMemberArgs, 'userId'>>;
  memberCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  memberImpact?: Resolver<ResolversTypes['MemberImpact'], ParentType, ContextType, RequireFields<OrganizationMemberImpactArgs, 'userId'>>;
  members?: Resolver<ResolversTypes['MemberConnection'], ParentType, ContextType, Partial<OrganizationMembersArgs>>;
  metadata?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  myRoleSlugs?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  onlyApprovedApps?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  plan?: Resolver<ResolversTypes['Plan'], ParentType, ContextType>;
  requireMfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  roles?: Resolver<Array<ResolversTypes['Role']>, ParentType, ContextType>;
  seatsUsed?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  ssoConnections?: Resolver<Maybe<Array<ResolversTypes['SsoConnection']>>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['OrganizationStatus'], ParentType, ContextType>;
  suspendedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type OrganizationAppResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationApp'] = ResolversParentTypes['OrganizationApp']> = {
  allowed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  client?: Resolver<ResolversTypes['ClientSummary'], ParentType, ContextType>;
  memberCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  requestedBy?: Resolver<Maybe<ResolversTypes['KnownPerson']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['OrganizationAppStatus'], ParentType, ContextType>;
};

export type OrganizationAppConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationAppConnection'] = ResolversParentTypes['OrganizationAppConnection']> = {
  edges?: Resolver<Array<ResolversTypes['OrganizationAppEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['OrganizationApp']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type OrganizationAppEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationAppEdge'] = ResolversParentTypes['OrganizationAppEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['OrganizationApp'], ParentType, ContextType>;
};

export type OrganizationAppPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationAppPayload'] = ResolversParentTypes['OrganizationAppPayload']> = {
  app?: Resolver<ResolversTypes['OrganizationApp'], ParentType, ContextType>;
};

export type OrganizationChoiceNeededResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationChoiceNeeded'] = ResolversParentTypes['OrganizationChoiceNeeded']> = {
  account?: Resolver<ResolversTypes['AuthorizingAccount'], ParentType, ContextType>;
  suggestedOrganizationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type OrganizationConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationConnection'] = ResolversParentTypes['OrganizationConnection']> = {
  edges?: Resolver<Array<ResolversTypes['OrganizationEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Organization']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type OrganizationEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationEdge'] = ResolversParentTypes['OrganizationEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Organization'], ParentType, ContextType>;
};

export type OrganizationPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationPayload'] = ResolversParentTypes['OrganizationPayload']> = {
  organization?: Resolver<ResolversTypes['Organization'], ParentType, ContextType>;
};

export type OrganizationRefusedResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrganizationRefused'] = ResolversParentTypes['OrganizationRefused']> = {
  account?: Resolver<ResolversTypes['AuthorizingAccount'], ParentType, ContextType>;
  mayChooseOrganization?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  organization?: Resolver<Maybe<ResolversTypes['AuthorizingOrganization']>, ParentType, ContextType>;
  refusal?: Resolver<ResolversTypes['OrganizationRefusal'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PaletteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Palette'] = ResolversParentTypes['Palette']> = {
  dark?: Resolver<ResolversTypes['Shades'], ParentType, ContextType>;
  light?: Resolver<ResolversTypes['Shades'], ParentType, ContextType>;
};

export type PasskeyOptionsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PasskeyOptions'] = ResolversParentTypes['PasskeyOptions']> = {
  options?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
};

export type PasswordRulesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PasswordRules'] = ResolversParentTypes['PasswordRules']> = {
  maxLength?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  minLength?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  refuseBreached?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requireDigit?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requireLowercase?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requireSymbol?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requireUppercase?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type PendingEmailChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PendingEmailChange'] = ResolversParentTypes['PendingEmailChange']> = {
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export type PermissionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Permission'] = ResolversParentTypes['Permission']> = {
  apiKeyUse?: Resolver<ResolversTypes['ApiKeyUse'], ParentType, ContextType>;
  assignsRoles?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  grantable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  key?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  needs?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PersonalScopeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PersonalScope'] = ResolversParentTypes['PersonalScope']> = {
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PlanResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Plan'] = ResolversParentTypes['Plan']> = {
  allowScim?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  allowSso?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  features?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  seatLimit?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type ProviderOptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProviderOption'] = ResolversParentTypes['ProviderOption']> = {
  kind?: Resolver<ResolversTypes['OAuthProviderKind'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  accountDeletionPreview?: Resolver<ResolversTypes['AccountDeletionPreview'], ParentType, ContextType>;
  adminKeys?: Resolver<ResolversTypes['AdminKeyConnection'], ParentType, ContextType, Partial<QueryAdminKeysArgs>>;
  apiKeys?: Resolver<ResolversTypes['ApiKeyConnection'], ParentType, ContextType, RequireFields<QueryApiKeysArgs, 'organizationId'>>;
  application?: Resolver<ResolversTypes['Application'], ParentType, ContextType, Partial<QueryApplicationArgs>>;
  applicationClaimTemplate?: Resolver<Maybe<ResolversTypes['ClaimTemplate']>, ParentType, ContextType, Partial<QueryApplicationClaimTemplateArgs>>;
  applicationTexts?: Resolver<ResolversTypes['LanguageTexts'], ParentType, ContextType, RequireFields<QueryApplicationTextsArgs, 'language'>>;
  applications?: Resolver<ResolversTypes['ApplicationConnection'], ParentType, ContextType, Partial<QueryApplicationsArgs>>;
  auditEvents?: Resolver<ResolversTypes['AuditEventConnection'], ParentType, ContextType, RequireFields<QueryAuditEventsArgs, 'organizationId'>>;
  authorizationRequest?: Resolver<ResolversTypes['AuthorizationRequest'], ParentType, ContextType, RequireFields<QueryAuthorizationRequestArgs, 'token'>>;
  botChallenge?: Resolver<ResolversTypes['BotChallenge'], ParentType, ContextType>;
  browserSession?: Resolver<Maybe<ResolversTypes['BrowserSession']>, ParentType, ContextType>;
  capabilities?: Resolver<ResolversTypes['Capabilities'], ParentType, ContextType>;
  claimsPreview?: Resolver<ResolversTypes['ClaimsPreview'], ParentType, ContextType, RequireFields<QueryClaimsPreviewArgs, 'input'>>;
  connectedApps?: Resolver<ResolversTypes['ConnectedAppConnection'], ParentType, ContextType, Partial<QueryConnectedAppsArgs>>;
  csrfToken?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  currentAdminKey?: Resolver<Maybe<ResolversTypes['AdminKey']>, ParentType, ContextType>;
  currentApiKey?: Resolver<Maybe<ResolversTypes['ApiKey']>, ParentType, ContextType>;
  currentSession?: Resolver<Maybe<ResolversTypes['Session']>, ParentType, ContextType>;
  devices?: Resolver<Array<ResolversTypes['Device']>, ParentType, ContextType, Partial<QueryDevicesArgs>>;
  directories?: Resolver<ResolversTypes['DirectoryConnection'], ParentType, ContextType, Partial<QueryDirectoriesArgs>>;
  directory?: Resolver<ResolversTypes['Directory'], ParentType, ContextType, RequireFields<QueryDirectoryArgs, 'id'>>;
  directoryAuditEvents?: Resolver<ResolversTypes['AuditEventConnection'], ParentType, ContextType, Partial<QueryDirectoryAuditEventsArgs>>;
  directoryCounts?: Resolver<ResolversTypes['DirectoryCounts'], ParentType, ContextType>;
  directoryOrganizations?: Resolver<ResolversTypes['OrganizationConnection'], ParentType, ContextType, Partial<QueryDirectoryOrganizationsArgs>>;
  enrollments?: Resolver<ResolversTypes['EnrollmentConnection'], ParentType, ContextType, Partial<QueryEnrollmentsArgs>>;
  eventTypes?: Resolver<Array<ResolversTypes['EventType']>, ParentType, ContextType>;
  hooks?: Resolver<Array<ResolversTypes['Hook']>, ParentType, ContextType, Partial<QueryHooksArgs>>;
  identities?: Resolver<Array<ResolversTypes['Identity']>, ParentType, ContextType>;
  invitationPreview?: Resolver<ResolversTypes['InvitationPreview'], ParentType, ContextType, RequireFields<QueryInvitationPreviewArgs, 'token'>>;
  inviteCodes?: Resolver<ResolversTypes['InviteCodeConnection'], ParentType, ContextType, Partial<QueryInviteCodesArgs>>;
  linkPreview?: Resolver<ResolversTypes['LinkPreview'], ParentType, ContextType, RequireFields<QueryLinkPreviewArgs, 'token'>>;
  mailKinds?: Resolver<Array<ResolversTypes['MailKind']>, ParentType, ContextType>;
  mailPreview?: Resolver<ResolversTypes['MailPreview'], ParentType, ContextType, RequireFields<QueryMailPreviewArgs, 'input'>>;
  mailTemplates?: Resolver<ResolversTypes['MailTemplateConnection'], ParentType, ContextType, Partial<QueryMailTemplatesArgs>>;
  me?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType>;
  myApiKeys?: Resolver<ResolversTypes['ApiKeyConnection'], ParentType, ContextType, RequireFields<QueryMyApiKeysArgs, 'organizationId'>>;
  myMemberships?: Resolver<ResolversTypes['MembershipConnection'], ParentType, ContextType, Partial<QueryMyMembershipsArgs>>;
  oauthClient?: Resolver<ResolversTypes['OAuthClient'], ParentType, ContextType, RequireFields<QueryOauthClientArgs, 'id'>>;
  oauthClients?: Resolver<ResolversTypes['OAuthClientConnection'], ParentType, ContextType, Partial<QueryOauthClientsArgs>>;
  oauthProviders?: Resolver<Array<ResolversTypes['OAuthProvider']>, ParentType, ContextType, Partial<QueryOauthProvidersArgs>>;
  oauthResource?: Resolver<ResolversTypes['OAuthResource'], ParentType, ContextType, RequireFields<QueryOauthResourceArgs, 'id'>>;
  oauthResources?: Resolver<ResolversTypes['OAuthResourceConnection'], ParentType, ContextType, Partial<QueryOauthResourcesArgs>>;
  organization?: Resolver<Maybe<ResolversTypes['Organization']>, ParentType, ContextType, RequireFields<QueryOrganizationArgs, 'id'>>;
  organizationAppConsents?: Resolver<ResolversTypes['AppConsentConnection'], ParentType, ContextType, RequireFields<QueryOrganizationAppConsentsArgs, 'clientId' | 'organizationId'>>;
  organizationApps?: Resolver<ResolversTypes['OrganizationAppConnection'], ParentType, ContextType, RequireFields<QueryOrganizationAppsArgs, 'organizationId'>>;
  organizationByExternalId?: Resolver<Maybe<ResolversTypes['Organization']>, ParentType, ContextType, RequireFields<QueryOrganizationByExternalIdArgs, 'externalId'>>;
  organizationBySlug?: Resolver<Maybe<ResolversTypes['Organization']>, ParentType, ContextType, RequireFields<QueryOrganizationBySlugArgs, 'slug'>>;
  organizations?: Resolver<ResolversTypes['OrganizationConnection'], ParentType, ContextType, Partial<QueryOrganizationsArgs>>;
  permissions?: Resolver<Array<ResolversTypes['Permission']>, ParentType, ContextType>;
  revocations?: Resolver<ResolversTypes['RevocationPage'], ParentType, ContextType, Partial<QueryRevocationsArgs>>;
  roleTemplates?: Resolver<Array<ResolversTypes['RoleTemplate']>, ParentType, ContextType>;
  screenTexts?: Resolver<ResolversTypes['ScreenTexts'], ParentType, ContextType, Partial<QueryScreenTextsArgs>>;
  securityHistory?: Resolver<ResolversTypes['AuditEventConnection'], ParentType, ContextType, Partial<QuerySecurityHistoryArgs>>;
  sessions?: Resolver<ResolversTypes['SessionConnection'], ParentType, ContextType, Partial<QuerySessionsArgs>>;
  sharesBrowserSession?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  signInOptions?: Resolver<ResolversTypes['SignInOptions'], ParentType, ContextType>;
  ssoRoute?: Resolver<Maybe<ResolversTypes['SsoRoute']>, ParentType, ContextType, RequireFields<QuerySsoRouteArgs, 'email'>>;
  suggestedOrganizationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  trustedBrowsers?: Resolver<Array<ResolversTypes['TrustedBrowser']>, ParentType, ContextType>;
  user?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType, RequireFields<QueryUserArgs, 'id'>>;
  userByEmail?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType, RequireFields<QueryUserByEmailArgs, 'email'>>;
  userByExternalId?: Resolver<Maybe<ResolversTypes['User']>, ParentType, ContextType, RequireFields<QueryUserByExternalIdArgs, 'externalId'>>;
  userConnectedApps?: Resolver<ResolversTypes['ConnectedAppConnection'], ParentType, ContextType, RequireFields<QueryUserConnectedAppsArgs, 'userId'>>;
  userMemberships?: Resolver<ResolversTypes['UserMembershipConnection'], ParentType, ContextType, RequireFields<QueryUserMembershipsArgs, 'userId'>>;
  userSessions?: Resolver<ResolversTypes['SessionConnection'], ParentType, ContextType, RequireFields<QueryUserSessionsArgs, 'userId'>>;
  users?: Resolver<ResolversTypes['UserConnection'], ParentType, ContextType, Partial<QueryUsersArgs>>;
  webhookEndpoint?: Resolver<ResolversTypes['WebhookEndpoint'], ParentType, ContextType, RequireFields<QueryWebhookEndpointArgs, 'id'>>;
  webhookEndpoints?: Resolver<Array<ResolversTypes['WebhookEndpoint']>, ParentType, ContextType, Partial<QueryWebhookEndpointsArgs>>;
};

export type RecoveryCodesPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RecoveryCodesPayload'] = ResolversParentTypes['RecoveryCodesPayload']> = {
  recoveryCodes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type RequestedScopeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RequestedScope'] = ResolversParentTypes['RequestedScope']> = {
  allowedBefore?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  held?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['ScopeKind'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  scope?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type RevocationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Revocation'] = ResolversParentTypes['Revocation']> = {
  ended?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  subject?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type RevocationPageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RevocationPage'] = ResolversParentTypes['RevocationPage']> = {
  entries?: Resolver<Array<ResolversTypes['Revocation']>, ParentType, ContextType>;
  hasMore?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  horizon?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  restarted?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  revokedKeyIds?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type RoleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Role'] = ResolversParentTypes['Role']> = {
  builtIn?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  fromTemplate?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type RolePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RolePayload'] = ResolversParentTypes['RolePayload']> = {
  role?: Resolver<ResolversTypes['Role'], ParentType, ContextType>;
};

export type RoleTemplateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RoleTemplate'] = ResolversParentTypes['RoleTemplate']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  overrideCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type RoleTemplatePayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RoleTemplatePayload'] = ResolversParentTypes['RoleTemplatePayload']> = {
  roleTemplate?: Resolver<ResolversTypes['RoleTemplate'], ParentType, ContextType>;
};

export type ScopeDescriptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ScopeDescription'] = ResolversParentTypes['ScopeDescription']> = {
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['ScopeKind'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  scope?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ScreenTextsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ScreenTexts'] = ResolversParentTypes['ScreenTexts']> = {
  direction?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  languages?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  locale?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  texts?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
};

export type SecondFactorNeededResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SecondFactorNeeded'] = ResolversParentTypes['SecondFactorNeeded']> = {
  needsSetup?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  organization?: Resolver<Maybe<ResolversTypes['AuthorizingOrganization']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SessionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Session'] = ResolversParentTypes['Session']> = {
  amr?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  applicationName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  authenticatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  browser?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  client?: Resolver<Maybe<ResolversTypes['ClientSummary']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  current?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  deviceId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  ip?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastUsedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  method?: Resolver<ResolversTypes['SignInMethod'], ParentType, ContextType>;
  mfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  organizationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  system?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userAgent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SessionConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SessionConnection'] = ResolversParentTypes['SessionConnection']> = {
  edges?: Resolver<Array<ResolversTypes['SessionEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Session']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type SessionEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SessionEdge'] = ResolversParentTypes['SessionEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Session'], ParentType, ContextType>;
};

export type ShadesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Shades'] = ResolversParentTypes['Shades']> = {
  accent?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  button?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  onButton?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SignInNeededResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignInNeeded'] = ResolversParentTypes['SignInNeeded']> = {
  reason?: Resolver<ResolversTypes['SignInNeed'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SignInOptionsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignInOptions'] = ResolversParentTypes['SignInOptions']> = {
  allowOrganizationCreation?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  colors?: Resolver<ResolversTypes['BrandColors'], ParentType, ContextType>;
  legalLinks?: Resolver<ResolversTypes['LegalLinks'], ParentType, ContextType>;
  logoUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  methods?: Resolver<Array<ResolversTypes['SignInMethod']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  palette?: Resolver<Maybe<ResolversTypes['Palette']>, ParentType, ContextType>;
  passwordRules?: Resolver<ResolversTypes['PasswordRules'], ParentType, ContextType>;
  passwordlessSignUp?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  providers?: Resolver<Array<ResolversTypes['ProviderOption']>, ParentType, ContextType>;
  requireMfa?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  requireVerifiedEmail?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  signInUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  signUpMode?: Resolver<ResolversTypes['SignUpMode'], ParentType, ContextType>;
};

export type SignInResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignInResult'] = ResolversParentTypes['SignInResult']> = {
  __resolveType: TypeResolveFn<'ApprovalPending' | 'EmailVerificationRequired' | 'InviteCodeRequired' | 'MfaEnrollmentRequired' | 'MfaRequired' | 'SignedIn' | 'SsoRequired', ParentType, ContextType>;
};

export type SignedInResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignedIn'] = ResolversParentTypes['SignedIn']> = {
  accessToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  capabilities?: Resolver<ResolversTypes['Capabilities'], ParentType, ContextType>;
  csrfToken?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  expiresIn?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  passwordRemoved?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  redirectUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  refreshToken?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  tokenType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  user?: Resolver<ResolversTypes['User'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SsoCertificateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoCertificate'] = ResolversParentTypes['SsoCertificate']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  fingerprint?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SsoConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoConnection'] = ResolversParentTypes['SsoConnection']> = {
  callbackUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  certificates?: Resolver<Array<ResolversTypes['SsoCertificate']>, ParentType, ContextType>;
  clientId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  defaultRoleSlug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  domains?: Resolver<Array<ResolversTypes['SsoDomain']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  issuer?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastFailedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  lastFailure?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  metadataUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  protocol?: Resolver<ResolversTypes['SsoProtocol'], ParentType, ContextType>;
  signInUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SsoConnectionPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoConnectionPayload'] = ResolversParentTypes['SsoConnectionPayload']> = {
  connection?: Resolver<ResolversTypes['SsoConnection'], ParentType, ContextType>;
};

export type SsoDomainResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoDomain'] = ResolversParentTypes['SsoDomain']> = {
  connectionId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  domain?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  recordName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  recordValue?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  requireSso?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  verifiedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
};

export type SsoDomainPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoDomainPayload'] = ResolversParentTypes['SsoDomainPayload']> = {
  domain?: Resolver<ResolversTypes['SsoDomain'], ParentType, ContextType>;
};

export type SsoRequiredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoRequired'] = ResolversParentTypes['SsoRequired']> = {
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SsoRouteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SsoRoute'] = ResolversParentTypes['SsoRoute']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  required?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type TestMailPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TestMailPayload'] = ResolversParentTypes['TestMailPayload']> = {
  accepted?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  reply?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type TotpEnrollmentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TotpEnrollment'] = ResolversParentTypes['TotpEnrollment']> = {
  factor?: Resolver<ResolversTypes['Factor'], ParentType, ContextType>;
  otpauthUri?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  qrPng?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  qrSvg?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  secret?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type TrustBrowserPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TrustBrowserPayload'] = ResolversParentTypes['TrustBrowserPayload']> = {
  token?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  trustedBrowser?: Resolver<ResolversTypes['TrustedBrowser'], ParentType, ContextType>;
};

export type TrustedBrowserResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TrustedBrowser'] = ResolversParentTypes['TrustedBrowser']> = {
  applicationId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  applicationName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  browser?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  current?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  ip?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  lastUsedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  system?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  userAgent?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type UntrustedClaimValueResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UntrustedClaimValue'] = ResolversParentTypes['UntrustedClaimValue']> = {
  claim?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  confined?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  place?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  writtenBy?: Resolver<ResolversTypes['ClaimValueWriter'], ParentType, ContextType>;
};

export interface UploadScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Upload'], any> {
  name: 'Upload';
}

export type UserResolvers<ContextType = Context, ParentType extends ResolversParentTypes['User'] = ResolversParentTypes['User'], FederationReferenceType extends FederationReferenceTypes['User'] = FederationReferenceTypes['User']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['User']> | FederationReferenceType, FederationReferenceType, ContextType>;
  administration?: Resolver<Maybe<ResolversTypes['UserAdministration']>, ParentType, ContextType>;
  avatarUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  displayName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  emailVerified?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPassword?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  identities?: Resolver<Array<ResolversTypes['Identity']>, ParentType, ContextType>;
  locale?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  metadata?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  mfa?: Resolver<ResolversTypes['MfaStatus'], ParentType, ContextType>;
  organizations?: Resolver<ResolversTypes['OrganizationConnection'], ParentType, ContextType, Partial<UserOrganizationsArgs>>;
  pendingEmailChange?: Resolver<Maybe<ResolversTypes['PendingEmailChange']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['UserStatus'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type UserAdministrationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserAdministration'] = ResolversParentTypes['UserAdministration']> = {
  adminMetadata?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasPassword?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  importedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  lastSignInAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  lockedUntil?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  mfaRequired?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  superadmin?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type UserConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserConnection'] = ResolversParentTypes['UserConnection']> = {
  edges?: Resolver<Array<ResolversTypes['UserEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['User']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type UserEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserEdge'] = ResolversParentTypes['UserEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['User'], ParentType, ContextType>;
};

export type UserMembershipResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserMembership'] = ResolversParentTypes['UserMembership']> = {
  adminMetadata?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  isHome?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  joinedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  metadata?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  organization?: Resolver<ResolversTypes['Organization'], ParentType, ContextType>;
  roleSlugs?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['MemberStatus'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type UserMembershipConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserMembershipConnection'] = ResolversParentTypes['UserMembershipConnection']> = {
  edges?: Resolver<Array<ResolversTypes['UserMembershipEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['UserMembership']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type UserMembershipEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserMembershipEdge'] = ResolversParentTypes['UserMembershipEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['UserMembership'], ParentType, ContextType>;
};

export type UserPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UserPayload'] = ResolversParentTypes['UserPayload']> = {
  user?: Resolver<ResolversTypes['User'], ParentType, ContextType>;
};

export type WebhookAttemptResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookAttempt'] = ResolversParentTypes['WebhookAttempt']> = {
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  failure?: Resolver<Maybe<ResolversTypes['WebhookFailure']>, ParentType, ContextType>;
  milliseconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  responseStatus?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  startedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export type WebhookDeliveryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookDelivery'] = ResolversParentTypes['WebhookDelivery']> = {
  attempts?: Resolver<Array<ResolversTypes['WebhookAttempt']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  eventId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  eventType?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  nextAttemptAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  payload?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['WebhookDeliveryStatus'], ParentType, ContextType>;
};

export type WebhookDeliveryConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookDeliveryConnection'] = ResolversParentTypes['WebhookDeliveryConnection']> = {
  edges?: Resolver<Array<ResolversTypes['WebhookDeliveryEdge']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['WebhookDelivery']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type WebhookDeliveryEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookDeliveryEdge'] = ResolversParentTypes['WebhookDeliveryEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['WebhookDelivery'], ParentType, ContextType>;
};

export type WebhookDeliveryPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookDeliveryPayload'] = ResolversParentTypes['WebhookDeliveryPayload']> = {
  delivery?: Resolver<ResolversTypes['WebhookDelivery'], ParentType, ContextType>;
};

export type WebhookEndpointResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookEndpoint'] = ResolversParentTypes['WebhookEndpoint']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  deliveries?: Resolver<ResolversTypes['WebhookDeliveryConnection'], ParentType, ContextType, Partial<WebhookEndpointDeliveriesArgs>>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  directoryId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  disabledReason?: Resolver<Maybe<ResolversTypes['WebhookDisabledReason']>, ParentType, ContextType>;
  enabled?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  eventTypes?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  firstFailedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  goneAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  organizationId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  previousSecretExpiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type WebhookEndpointPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookEndpointPayload'] = ResolversParentTypes['WebhookEndpointPayload']> = {
  endpoint?: Resolver<ResolversTypes['WebhookEndpoint'], ParentType, ContextType>;
};

export type WebhookSecretPayloadResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookSecretPayload'] = ResolversParentTypes['WebhookSecretPayload']> = {
  endpoint?: Resolver<ResolversTypes['WebhookEndpoint'], ParentType, ContextType>;
  secret?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  AccessGrant?: AccessGrantResolvers<ContextType>;
  AccountChoiceNeeded?: AccountChoiceNeededResolvers<ContextType>;
  AccountDeletionPreview?: AccountDeletionPreviewResolvers<ContextType>;
  AdminKey?: AdminKeyResolvers<ContextType>;
  AdminKeyConnection?: AdminKeyConnectionResolvers<ContextType>;
  AdminKeyEdge?: AdminKeyEdgeResolvers<ContextType>;
  AdminKeyPayload?: AdminKeyPayloadResolvers<ContextType>;
  ApiKey?: ApiKeyResolvers<ContextType>;
  ApiKeyAccess?: ApiKeyAccessResolvers<ContextType>;
  ApiKeyConnection?: ApiKeyConnectionResolvers<ContextType>;
  ApiKeyEdge?: ApiKeyEdgeResolvers<ContextType>;
  ApiKeyPayload?: ApiKeyPayloadResolvers<ContextType>;
  AppConsent?: AppConsentResolvers<ContextType>;
  AppConsentConnection?: AppConsentConnectionResolvers<ContextType>;
  AppConsentEdge?: AppConsentEdgeResolvers<ContextType>;
  Application?: ApplicationResolvers<ContextType>;
  ApplicationConnection?: ApplicationConnectionResolvers<ContextType>;
  ApplicationEdge?: ApplicationEdgeResolvers<ContextType>;
  ApplicationPayload?: ApplicationPayloadResolvers<ContextType>;
  ApplicationPolicy?: ApplicationPolicyResolvers<ContextType>;
  ApprovalPending?: ApprovalPendingResolvers<ContextType>;
  AssignableRole?: AssignableRoleResolvers<ContextType>;
  AuditChange?: AuditChangeResolvers<ContextType>;
  AuditDetails?: AuditDetailsResolvers<ContextType>;
  AuditEvent?: AuditEventResolvers<ContextType>;
  AuditEventConnection?: AuditEventConnectionResolvers<ContextType>;
  AuditEventEdge?: AuditEventEdgeResolvers<ContextType>;
  AuthorizationDestination?: AuthorizationDestinationResolvers<ContextType>;
  AuthorizationRedirect?: AuthorizationRedirectResolvers<ContextType>;
  AuthorizationRequest?: AuthorizationRequestResolvers<ContextType>;
  AuthorizationStep?: AuthorizationStepResolvers<ContextType>;
  AuthorizedResource?: AuthorizedResourceResolvers<ContextType>;
  AuthorizingAccount?: AuthorizingAccountResolvers<ContextType>;
  AuthorizingClient?: AuthorizingClientResolvers<ContextType>;
  AuthorizingDevice?: AuthorizingDeviceResolvers<ContextType>;
  AuthorizingOrganization?: AuthorizingOrganizationResolvers<ContextType>;
  BotChallenge?: BotChallengeResolvers<ContextType>;
  BrandColors?: BrandColorsResolvers<ContextType>;
  BrowserRedirect?: BrowserRedirectResolvers<ContextType>;
  BrowserSession?: BrowserSessionResolvers<ContextType>;
  Capabilities?: CapabilitiesResolvers<ContextType>;
  ClaimSize?: ClaimSizeResolvers<ContextType>;
  ClaimTemplate?: ClaimTemplateResolvers<ContextType>;
  ClaimTemplatePayload?: ClaimTemplatePayloadResolvers<ContextType>;
  ClaimsPreview?: ClaimsPreviewResolvers<ContextType>;
  ClaimsSize?: ClaimsSizeResolvers<ContextType>;
  ClientSummary?: ClientSummaryResolvers<ContextType>;
  CodeSent?: CodeSentResolvers<ContextType>;
  ConfirmFactorPayload?: ConfirmFactorPayloadResolvers<ContextType>;
  ConnectedApp?: ConnectedAppResolvers<ContextType>;
  ConnectedAppConnection?: ConnectedAppConnectionResolvers<ContextType>;
  ConnectedAppEdge?: ConnectedAppEdgeResolvers<ContextType>;
  ConsentNeeded?: ConsentNeededResolvers<ContextType>;
  CreateAdminKeyPayload?: CreateAdminKeyPayloadResolvers<ContextType>;
  CreateApiKeyPayload?: CreateApiKeyPayloadResolvers<ContextType>;
  CreateInviteCodePayload?: CreateInviteCodePayloadResolvers<ContextType>;
  DataExport?: DataExportResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Device?: DeviceResolvers<ContextType>;
  DeviceAnswered?: DeviceAnsweredResolvers<ContextType>;
  DeviceCertificate?: DeviceCertificateResolvers<ContextType>;
  DeviceCertificatePayload?: DeviceCertificatePayloadResolvers<ContextType>;
  DeviceChallenge?: DeviceChallengeResolvers<ContextType>;
  DevicePayload?: DevicePayloadResolvers<ContextType>;
  Directory?: DirectoryResolvers<ContextType>;
  DirectoryConnection?: DirectoryConnectionResolvers<ContextType>;
  DirectoryCounts?: DirectoryCountsResolvers<ContextType>;
  DirectoryEdge?: DirectoryEdgeResolvers<ContextType>;
  DirectoryPayload?: DirectoryPayloadResolvers<ContextType>;
  Done?: DoneResolvers<ContextType>;
  EmailDomainRules?: EmailDomainRulesResolvers<ContextType>;
  EmailVerification?: EmailVerificationResolvers<ContextType>;
  EmailVerificationRequired?: EmailVerificationRequiredResolvers<ContextType>;
  Enrollment?: EnrollmentResolvers<ContextType>;
  EnrollmentConnection?: EnrollmentConnectionResolvers<ContextType>;
  EnrollmentEdge?: EnrollmentEdgeResolvers<ContextType>;
  EnrollmentPayload?: EnrollmentPayloadResolvers<ContextType>;
  EventType?: EventTypeResolvers<ContextType>;
  Factor?: FactorResolvers<ContextType>;
  FactorPayload?: FactorPayloadResolvers<ContextType>;
  Hook?: HookResolvers<ContextType>;
  HookPayload?: HookPayloadResolvers<ContextType>;
  HookTest?: HookTestResolvers<ContextType>;
  Identity?: IdentityResolvers<ContextType>;
  IdentityPayload?: IdentityPayloadResolvers<ContextType>;
  Invitation?: InvitationResolvers<ContextType>;
  InvitationConnection?: InvitationConnectionResolvers<ContextType>;
  InvitationEdge?: InvitationEdgeResolvers<ContextType>;
  InvitationPayload?: InvitationPayloadResolvers<ContextType>;
  InvitationPreview?: InvitationPreviewResolvers<ContextType>;
  InviteCode?: InviteCodeResolvers<ContextType>;
  InviteCodeConnection?: InviteCodeConnectionResolvers<ContextType>;
  InviteCodeEdge?: InviteCodeEdgeResolvers<ContextType>;
  InviteCodeRequired?: InviteCodeRequiredResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  KnownPerson?: KnownPersonResolvers<ContextType>;
  LanguageTexts?: LanguageTextsResolvers<ContextType>;
  LegalLinks?: LegalLinksResolvers<ContextType>;
  LinkAccount?: LinkAccountResolvers<ContextType>;
  LinkPages?: LinkPagesResolvers<ContextType>;
  LinkPreview?: LinkPreviewResolvers<ContextType>;
  MailColors?: MailColorsResolvers<ContextType>;
  MailKind?: MailKindResolvers<ContextType>;
  MailPolicy?: MailPolicyResolvers<ContextType>;
  MailPreview?: MailPreviewResolvers<ContextType>;
  MailTemplate?: MailTemplateResolvers<ContextType>;
  MailTemplateConnection?: MailTemplateConnectionResolvers<ContextType>;
  MailTemplateEdge?: MailTemplateEdgeResolvers<ContextType>;
  MailTemplatePayload?: MailTemplatePayloadResolvers<ContextType>;
  Member?: MemberResolvers<ContextType>;
  MemberConnection?: MemberConnectionResolvers<ContextType>;
  MemberEdge?: MemberEdgeResolvers<ContextType>;
  MemberImpact?: MemberImpactResolvers<ContextType>;
  MemberPayload?: MemberPayloadResolvers<ContextType>;
  Membership?: MembershipResolvers<ContextType>;
  MembershipConnection?: MembershipConnectionResolvers<ContextType>;
  MembershipEdge?: MembershipEdgeResolvers<ContextType>;
  MfaEnrollmentRequired?: MfaEnrollmentRequiredResolvers<ContextType>;
  MfaRequired?: MfaRequiredResolvers<ContextType>;
  MfaStatus?: MfaStatusResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  OAuthClient?: OAuthClientResolvers<ContextType>;
  OAuthClientConnection?: OAuthClientConnectionResolvers<ContextType>;
  OAuthClientEdge?: OAuthClientEdgeResolvers<ContextType>;
  OAuthClientPayload?: OAuthClientPayloadResolvers<ContextType>;
  OAuthProvider?: OAuthProviderResolvers<ContextType>;
  OAuthProviderPayload?: OAuthProviderPayloadResolvers<ContextType>;
  OAuthResource?: OAuthResourceResolvers<ContextType>;
  OAuthResourceConnection?: OAuthResourceConnectionResolvers<ContextType>;
  OAuthResourceEdge?: OAuthResourceEdgeResolvers<ContextType>;
  OAuthResourcePayload?: OAuthResourcePayloadResolvers<ContextType>;
  Organization?: OrganizationResolvers<ContextType>;
  OrganizationApp?: OrganizationAppResolvers<ContextType>;
  OrganizationAppConnection?: OrganizationAppConnectionResolvers<ContextType>;
  OrganizationAppEdge?: OrganizationAppEdgeResolvers<ContextType>;
  OrganizationAppPayload?: OrganizationAppPayloadResolvers<ContextType>;
  OrganizationChoiceNeeded?: OrganizationChoiceNeededResolvers<ContextType>;
  OrganizationConnection?: OrganizationConnectionResolvers<ContextType>;
  OrganizationEdge?: OrganizationEdgeResolvers<ContextType>;
  OrganizationPayload?: OrganizationPayloadResolvers<ContextType>;
  OrganizationRefused?: OrganizationRefusedResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Palette?: PaletteResolvers<ContextType>;
  PasskeyOptions?: PasskeyOptionsResolvers<ContextType>;
  PasswordRules?: PasswordRulesResolvers<ContextType>;
  PendingEmailChange?: PendingEmailChangeResolvers<ContextType>;
  Permission?: PermissionResolvers<ContextType>;
  PersonalScope?: PersonalScopeResolvers<ContextType>;
  Plan?: PlanResolvers<ContextType>;
  ProviderOption?: ProviderOptionResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RecoveryCodesPayload?: RecoveryCodesPayloadResolvers<ContextType>;
  RequestedScope?: RequestedScopeResolvers<ContextType>;
  Revocation?: RevocationResolvers<ContextType>;
  RevocationPage?: RevocationPageResolvers<ContextType>;
  Role?: RoleResolvers<ContextType>;
  RolePayload?: RolePayloadResolvers<ContextType>;
  RoleTemplate?: RoleTemplateResolvers<ContextType>;
  RoleTemplatePayload?: RoleTemplatePayloadResolvers<ContextType>;
  ScopeDescription?: ScopeDescriptionResolvers<ContextType>;
  ScreenTexts?: ScreenTextsResolvers<ContextType>;
  SecondFactorNeeded?: SecondFactorNeededResolvers<ContextType>;
  Session?: SessionResolvers<ContextType>;
  SessionConnection?: SessionConnectionResolvers<ContextType>;
  SessionEdge?: SessionEdgeResolvers<ContextType>;
  Shades?: ShadesResolvers<ContextType>;
  SignInNeeded?: SignInNeededResolvers<ContextType>;
  SignInOptions?: SignInOptionsResolvers<ContextType>;
  SignInResult?: SignInResultResolvers<ContextType>;
  SignedIn?: SignedInResolvers<ContextType>;
  SsoCertificate?: SsoCertificateResolvers<ContextType>;
  SsoConnection?: SsoConnectionResolvers<ContextType>;
  SsoConnectionPayload?: SsoConnectionPayloadResolvers<ContextType>;
  SsoDomain?: SsoDomainResolvers<ContextType>;
  SsoDomainPayload?: SsoDomainPayloadResolvers<ContextType>;
  SsoRequired?: SsoRequiredResolvers<ContextType>;
  SsoRoute?: SsoRouteResolvers<ContextType>;
  TestMailPayload?: TestMailPayloadResolvers<ContextType>;
  TotpEnrollment?: TotpEnrollmentResolvers<ContextType>;
  TrustBrowserPayload?: TrustBrowserPayloadResolvers<ContextType>;
  TrustedBrowser?: TrustedBrowserResolvers<ContextType>;
  UntrustedClaimValue?: UntrustedClaimValueResolvers<ContextType>;
  Upload?: GraphQLScalarType;
  User?: UserResolvers<ContextType>;
  UserAdministration?: UserAdministrationResolvers<ContextType>;
  UserConnection?: UserConnectionResolvers<ContextType>;
  UserEdge?: UserEdgeResolvers<ContextType>;
  UserMembership?: UserMembershipResolvers<ContextType>;
  UserMembershipConnection?: UserMembershipConnectionResolvers<ContextType>;
  UserMembershipEdge?: UserMembershipEdgeResolvers<ContextType>;
  UserPayload?: UserPayloadResolvers<ContextType>;
  WebhookAttempt?: WebhookAttemptResolvers<ContextType>;
  WebhookDelivery?: WebhookDeliveryResolvers<ContextType>;
  WebhookDeliveryConnection?: WebhookDeliveryConnectionResolvers<ContextType>;
  WebhookDeliveryEdge?: WebhookDeliveryEdgeResolvers<ContextType>;
  WebhookDeliveryPayload?: WebhookDeliveryPayloadResolvers<ContextType>;
  WebhookEndpoint?: WebhookEndpointResolvers<ContextType>;
  WebhookEndpointPayload?: WebhookEndpointPayloadResolvers<ContextType>;
  WebhookSecretPayload?: WebhookSecretPayloadResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Context> = {
  link?: LinkDirectiveResolver<any, any, ContextType>;
  shareable?: ShareableDirectiveResolver<any, any, ContextType>;
};
