'use client';

export {
  type InvitationFragment as Invitation,
  type MemberFragment as Member,
  type MembershipFragment as Membership,
  type PosternClient,
  PosternError,
  type Session,
} from '@postern/client';
export { useSecurityEventText } from './account/history/use-event-text.ts';
export { type LinkAccount, useLinkAccount } from './account/security/use-link-account.ts';
export {
  useAccountDeletionPreview,
  useDevices,
  useHasPassword,
  useIdentities,
  useMfaStatus,
  usePendingEmailChange,
  useSecurityHistory,
  useSessions,
  useTrustedBrowsers,
} from './account/use-account.ts';
export { UserButton, type UserButtonProps } from './account/user-button.tsx';
export { UserProfile, type UserProfileProps } from './account/user-profile.tsx';
export { type ApiKey, useApiKeys } from './api-keys/use-api-keys.ts';
export { type AuditEvent, type AuditFilter, useAuditLog } from './audit/use-audit-log.ts';
export { useAuditEventText } from './audit/use-event-text.ts';
export {
  type ConnectedApp,
  type OrganizationApp,
  useAppConsents,
  useConnectedApps,
  useOrganizationApps,
} from './connected-apps/use-connected-apps.ts';
export { type Action, useAction } from './data/use-action.ts';
export type { Loaded } from './data/use-data.ts';
export type { LoadedList } from './data/use-list.ts';
export { useOwnData as useData, useOwnList as useList } from './data/use-own-data.ts';
export { useSession } from './data/use-session.ts';
export {
  type Organization,
  type SignInOptions,
  type User,
  useOrganization,
  useSignInOptions,
  useUser,
} from './data/viewer.ts';
export { RedirectToSignIn, type RedirectToSignInProps } from './hosted/redirect-to-sign-in.tsx';
export { ConfirmEmailChange } from './links/confirm-email-change.tsx';
export {
  type AcceptInvitationOptions,
  type InvitationFlow,
  useAcceptInvitation,
} from './links/hooks/use-accept-invitation.ts';
export {
  useConfirmEmailChange,
  useResetPassword,
  useVerifyEmail,
} from './links/hooks/use-account-links.ts';
export type { LinkOptions } from './links/hooks/use-link-token.ts';
export { type MagicLinkOptions, useMagicLink } from './links/hooks/use-magic-link.ts';
export type { MailedLink } from './links/hooks/use-mailed-link.ts';
export {
  AcceptInvitation,
  type AcceptInvitationProps,
} from './links/invitation/accept-invitation.tsx';
export { MagicLink, type MagicLinkProps } from './links/magic-link.tsx';
export type { LinkScreenProps } from './links/onward.tsx';
export { ResetPassword } from './links/reset-password.tsx';
export { VerifyEmail } from './links/verify-email.tsx';
export { useAssignableRoles } from './organization/hooks/use-assignable-roles.ts';
export { useInvitations } from './organization/hooks/use-invitations.ts';
export { type MemberFilter, useMembers } from './organization/hooks/use-members.ts';
export { useOrganizations } from './organization/hooks/use-organizations.ts';
export { type Seats, useSeats } from './organization/hooks/use-seats.ts';
export {
  OrganizationProfile,
  type OrganizationProfileProps,
} from './organization/organization-profile.tsx';
export {
  OrganizationSwitcher,
  type OrganizationSwitcherProps,
} from './organization/organization-switcher.tsx';
export { type Permission, usePermissions } from './permissions/use-permissions.ts';
export { type ColorScheme, usePostern } from './provider/context.ts';
export {
  Protect,
  type ProtectProps,
  SessionLoading,
  SignedIn,
  SignedOut,
} from './provider/guards.tsx';
export { PosternProvider, type PosternProviderProps } from './provider/postern-provider.tsx';
export { type Role, useRoles } from './roles/use-roles.ts';
export { useRedirectErrorText, useSessionEndText } from './sign-in/flow/explain.ts';
export type { SignInResult, SignInStep } from './sign-in/flow/steps.ts';
export { usePasskeyAutofill } from './sign-in/flow/use-passkey-autofill.ts';
export {
  type SignInFlow,
  type UseSignInOptions,
  useSignIn,
  useSignUp,
} from './sign-in/flow/use-sign-in.ts';
export { NextStep, type NextStepProps } from './sign-in/next-step.tsx';
export { SignIn, type SignInProps, SignUp } from './sign-in/sign-in.tsx';
export { type OwnTexts, useLocale } from './texts/language.tsx';
export { useErrorText } from './ui/feedback/problem.tsx';
export { useWebhookDeliveries, type WebhookDelivery } from './webhooks/use-deliveries.ts';
export { useWebhooks, type WebhookEndpoint } from './webhooks/use-webhooks.ts';
