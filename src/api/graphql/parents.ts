import type { Application } from '../../core/applications/application.ts';
import type { Policy } from '../../core/applications/policy.ts';
import type { OpenBrowserSession } from '../../core/browser-sessions/find-browser-session.ts';
import type { Profile } from '../../core/call/actor.ts';
import type { AccessToken } from '../../core/sessions/access-token.ts';
import type { AdminKey } from '../../db/entities/admin-key.ts';
import type { Device, DeviceCertificate } from '../../db/entities/device.ts';
import type { Directory } from '../../db/entities/directory.ts';
import type { Enrollment } from '../../db/entities/enrollment.ts';
import type { Event } from '../../db/entities/event.ts';
import type { Factor } from '../../db/entities/factor.ts';
import type { Identity } from '../../db/entities/identity.ts';
import type { InviteCode } from '../../db/entities/invite-code.ts';
import type { MailTemplate } from '../../db/entities/mail-template.ts';
import type { OAuthClient, OAuthResource } from '../../db/entities/oauth.ts';
import type { OAuthProvider } from '../../db/entities/oauth-provider.ts';
import type { ApiKey, Invitation, Organization } from '../../db/entities/organization.ts';
import type { RoleTemplate } from '../../db/entities/role-template.ts';
import type { Session } from '../../db/entities/session.ts';
import type { SsoConnection, SsoDomain } from '../../db/entities/sso.ts';
import type { TrustedBrowser } from '../../db/entities/trusted-browser.ts';
import type { User } from '../../db/entities/user.ts';
import type {
  WebhookAttempt,
  WebhookDelivery,
  WebhookEndpoint,
} from '../../db/entities/webhook.ts';
import type { Page } from '../../db/queries/page.ts';
import type { OrganizationRole } from '../../db/queries/roles-of.ts';
import type { EventDetails } from '../../features/admin/audit/describe-events.ts';
import type { UserMembership } from '../../features/admin/organizations/user-memberships.ts';
import type { WhoseKeys } from '../../features/api-keys/api-keys.ts';
import type { TotpEnrollment } from '../../features/mfa/setup/set-up-factor.ts';
import type { Member } from '../../features/organizations/members/list-members.ts';
import type { DeliveredSession } from '../http/deliver-tokens.ts';

// The parent value that each GraphQL type's resolvers receive: `UserParent` is for `User`, and so
// on. See codegen.ts.

export type UserParent = Profile;
export type BrowserSessionParent = OpenBrowserSession;

export type AdminKeyParent = AdminKey;
export type ApiKeyParent = ApiKey;
export type ApiKeyConnectionParent = Page<ApiKey> & { whose: WhoseKeys };

/** Only the events of an organization's log have details. */
export type AuditEventParent = Event & { loadDetails?: () => Promise<EventDetails | undefined> };

export type DirectoryParent = Directory;
export type ApplicationParent = Application;
export type OAuthClientParent = OAuthClient;
export type OAuthResourceParent = OAuthResource;
export type MailTemplateParent = MailTemplate;
export type EnrollmentParent = Enrollment;
export type InviteCodeParent = InviteCode;

export type DeviceParent = Device;
export type DeviceCertificateParent = DeviceCertificate;

export type FactorParent = Factor;
export type TotpEnrollmentParent = TotpEnrollment;
export type MfaStatusParent = Profile;
export type TrustedBrowserParent = TrustedBrowser;

export type IdentityParent = Identity;
export type OAuthProviderParent = OAuthProvider;

export type OrganizationParent = Organization;
export type RoleParent = OrganizationRole;
export type RoleTemplateParent = RoleTemplate;
export type MemberParent = Member;
export type UserMembershipParent = UserMembership;
export type DirectoryCountsParent = object;
export type InvitationParent = Invitation;

export type SessionParent = Session;

export type SignedInParent = DeliveredSession;
export type AccessGrantParent = AccessToken;
export type ApiKeyAccessParent = AccessToken & { scopes: string[] };

export type SignInOptionsParent = Application & Policy;
export type PasswordRulesParent = Policy['passwordRules'];

export type SsoConnectionParent = SsoConnection;
export type SsoDomainParent = SsoDomain;

export type UserAdministrationParent = User;

export type WebhookEndpointParent = WebhookEndpoint;
export type WebhookDeliveryParent = WebhookDelivery;
export type WebhookAttemptParent = WebhookAttempt;
