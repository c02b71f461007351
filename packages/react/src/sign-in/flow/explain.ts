import { PosternError, type SessionEnd } from '@postern/client';
import { useSignInOptions } from '../../data/viewer.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useErrorText } from '../../ui/feedback/problem.tsx';
import { texts as commonTexts } from '../../ui/texts.ts';
import { type SignInTexts, texts } from '../texts.ts';

type TextsBy = Record<string, keyof SignInTexts | undefined>;

const SESSION_ENDS: TextsBy = {
  cookies_blocked: 'endedCookiesBlocked',
  expired: 'endedExpired',
  signed_out_everywhere: 'endedEverywhere',
  signed_out_elsewhere: 'endedByUser',
  revoked_by_user: 'endedByUser',
  revoked_by_admin: 'endedByAdmin',
  user_deleted: 'endedDeleted',
  user_disabled: 'endedDisabled',
  enrollment_suspended: 'endedAccessSuspended',
  member_suspended: 'endedMemberSuspended',
  member_removed: 'endedMemberRemoved',
  organization_deleted: 'endedOrganizationDeleted',
  organization_suspended: 'endedOrganizationSuspended',
  password_changed: 'endedPasswordChanged',
  password_reset: 'endedPasswordChanged',
  email_changed: 'endedEmailChanged',
  factors_reset: 'endedFactorsReset',
  account_claimed: 'endedClaimed',
  device_revoked: 'endedDeviceRemoved',
  mfa_required: 'endedMfaRequired',
  sso_required: 'endedSsoRequired',
  sso_removed: 'endedRulesChanged',
  policy_changed: 'endedRulesChanged',
  application_deactivated: 'endedRulesChanged',
  superadmin_granted: 'endedRulesChanged',
  superadmin_revoked: 'endedRulesChanged',
  refresh_token_reused: 'endedForSafety',
};

/** By the `reason` that a redirect brings back, or else by its `error`. */
const REDIRECT_FAILURES: TextsBy = {
  PROVIDER_DENIED: 'redirectDenied',
  EMAIL_MISSING: 'redirectNoEmail',
  EMAIL_UNVERIFIED: 'redirectUnverified',
  EMAIL_TAKEN: 'redirectEmailTaken',
  EMAIL_DOMAIN_NOT_ALLOWED: 'redirectEmailRefused',
  IDENTITY_TAKEN: 'redirectIdentityTaken',
  ACCOUNT_DISABLED: 'redirectDisabled',
  ORGANIZATION_SUSPENDED: 'redirectOrganizationSuspended',
  METHOD_NOT_ALLOWED: 'redirectMethodOff',
  APPLICATION_INACTIVE: 'redirectInactive',
  BROWSER_MISMATCH: 'redirectOtherBrowser',
  STATE_MISMATCH: 'redirectOtherBrowser',
  CODE_VERIFIER_MISMATCH: 'redirectOtherBrowser',
  PROVIDER_ANSWER_INVALID: 'redirectBadAnswer',
  PROVIDER_UNAVAILABLE: 'redirectProviderDown',
  DOMAIN_NOT_PROVEN: 'redirectWrongDomain',
  SSO_NOT_ALLOWED: 'redirectSsoNotAllowed',
  CONNECTION_INCOMPLETE: 'redirectSsoIncomplete',
  INVITE_CODE_REQUIRED: 'redirectNeedsInvite',
  USER_LIMIT_REACHED: 'redirectFull',
  SEAT_LIMIT_REACHED: 'redirectNoSeat',
  SSO_NOT_IN_PLAN: 'redirectSsoNotInPlan',
  LIMIT_REACHED: 'redirectLimit',
  EXPIRED: 'redirectExpired',

  INVALID_TOKEN: 'redirectUsed',
  NOT_FOUND: 'redirectMethodOff',
  RATE_LIMITED: 'redirectRateLimited',
};

function nameIn(table: TextsBy, key = ''): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Gives a function that says why a session ended. A person's own sign-out needs no words. */
export function useSessionEndText(): (end: SessionEnd) => string | undefined {
  const t = useTexts(texts);
  const application = useSignInOptions().data?.name ?? '';

  return ({ cause, organizationName }) => {
    if (cause === 'signed_out') return undefined;

    const values = { application, organization: organizationName ?? '' };
    return t.optional(nameIn(SESSION_ENDS, cause) ?? 'ended', values);
  };
}

/** Gives a function that explains an error of `finishRedirect`. A URL brings back no message. */
export function useRedirectErrorText(): (error: unknown) => string {
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const errorText = useErrorText();

  return (error) => {
    if (!(error instanceof PosternError) || error.code === 'NETWORK_ERROR') return errorText(error);

    const name = nameIn(REDIRECT_FAILURES, error.reason) ?? nameIn(REDIRECT_FAILURES, error.code);
    const known = name && t.optional(name);
    if (known) return known;
    if (error.code === 'UNAVAILABLE') return common('unavailable');
    return error.requestId ? errorText(error) : t('redirectFailed');
  };
}
