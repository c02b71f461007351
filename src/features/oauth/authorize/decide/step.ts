import type { OpenBrowserSession } from '../../../../core/browser-sessions/find-browser-session.ts';
import type { OAuthErrorCode } from '../../../../core/oauth/oauth-error.ts';
import type { Organization } from '../../../../db/entities/organization.ts';
import type { User } from '../../../../db/entities/user.ts';
import type { ClientCall } from '../../grants/open-grant.ts';
import type { ScopeDescription } from '../../scopes/describe-scopes.ts';
import type { Flow } from '../flow.ts';

export type OrganizationRefusal =
  'NOT_A_MEMBER' | 'ORGANIZATION_SUSPENDED' | 'CLIENT_FORBIDDEN' | 'CLIENT_NOT_APPROVED';

type Account = Pick<User, 'id' | 'email' | 'displayName'>;
export type NamedOrganization = Pick<Organization, 'id' | 'name' | 'requireMfa'>;

export interface RequestedScope extends ScopeDescription {
  held: boolean;
  allowedBefore: boolean;
}

/** What the person must do first. `error` is what a client that sent `prompt=none` gets instead. */
export type Pause = { error: OAuthErrorCode } & (
  | {
      __typename: 'SignInNeeded';
      reason: 'SIGNED_OUT' | 'TOO_OLD' | 'OTHER_ACCOUNT' | 'NOT_ACCEPTED';
      /** A refusal of this client alone, which signing in again would not show. */
      refusal?: Error;
    }
  | { __typename: 'AccountChoiceNeeded'; account: Account }
  | {
      __typename: 'OrganizationChoiceNeeded';
      account: Account;
      suggestedOrganizationId: string | null;
    }
  | {
      __typename: 'OrganizationRefused';
      account: Account;
      refusal: OrganizationRefusal;
      organization: NamedOrganization | null;
      mayChooseOrganization: boolean;
    }
  | {
      __typename: 'SecondFactorNeeded';
      needsSetup: boolean;
      organization: NamedOrganization | null;
    }
  | {
      __typename: 'ConsentNeeded';
      account: Account;
      organization: NamedOrganization | null;
      mayChooseOrganization: boolean;
      scopes: RequestedScope[];
    }
);

/** What the person has said on the screens. */
export interface Answers {
  approves?: boolean;
  userId?: string;
  /** Null is their choice of none. */
  organizationId?: string | null;
}

/** What depends on how a request ends. */
export interface Terms {
  /** What the person is asked every time, because the client could be an impostor. */
  alwaysAsks?: 'account' | 'consent';
  /** True if the grant outlasts the browser session. */
  detached: boolean;
  /** How long the client has to take the grant up. */
  pendingSeconds: number;
}

/** A flow as it passes through the steps. `chooseOrganization` sets the last two. */
export interface Attempt extends Flow {
  terms: Terms;
  browser: OpenBrowserSession;
  answers: Answers;
  organization: NamedOrganization | null;
  mayChooseOrganization: boolean;
}

/** A step returns a `Pause`, or undefined to let the request go on. */
export type Step = (
  call: ClientCall,
  attempt: Attempt,
) => Pause | undefined | Promise<Pause | undefined>;
