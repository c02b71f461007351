import type {
  InvitationPreviewFragment,
  RequestOptions,
  SignUpWithInvitationInput,
} from '@postern/client';
import { hasReason } from '../../data/failures.ts';
import { useKept } from '../../data/use-kept.ts';
import { useUser } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useLinkSignIn } from './use-link-sign-in.ts';
import { type LinkOptions, useLinkToken } from './use-link-token.ts';
import { usePreview } from './use-preview.ts';

export interface AcceptInvitationOptions extends LinkOptions {
  /** Called once the person is a member, and the organization is their session's active one. */
  onJoined?(organizationId: string): void;
}

/** An answered invitation is gone from the server, so the tab keeps what it was. */
interface Answered {
  token: string;
  invitation: InvitationPreviewFragment;
  status: 'joined' | 'declined';
}

type Status = 'loading' | 'ready' | Answered['status'] | 'expired' | 'invalid' | 'suspended';

export type InvitationFlow = ReturnType<typeof useAcceptInvitation>;

/** The state and the actions of `<AcceptInvitation>`, for drawing your own. */
export function useAcceptInvitation(options: AcceptInvitationOptions = {}) {
  const { api } = usePostern();
  const token = useLinkToken(options);
  const { user, loading } = useUser();
  const { data, isDead, isExpired, error, reload, spend } = usePreview(
    'invitationPreview',
    token,
    (api, token) => api.invitationPreview({ token }),
  );

  const [last, keep] = useKept<Answered>('links.invitation');
  const answered = last?.token === token ? last : null;
  const invitation = answered?.invitation ?? data;
  const organizationId = invitation?.organizationId ?? '';
  const { nextStep, forgetNextStep, signIn } = useLinkSignIn(token, signedIn);

  function signedIn(): void {
    forgetNextStep();
    options.onJoined?.(organizationId);
  }

  function remember(status: Answered['status']): void {
    if (token && invitation) keep({ token, invitation, status });
  }

  function currentStatus(): Status {
    if (answered) return answered.status;
    if (hasReason(error, 'ORGANIZATION_SUSPENDED')) return 'suspended';
    if (isDead) return isExpired ? 'expired' : 'invalid';
    return invitation && !loading ? 'ready' : 'loading';
  }

  return {
    status: currentStatus(),
    invitation,
    /** The address of the signed-in user, if the invitation is for someone else. */
    otherEmail: invitation && user?.email !== invitation.email ? user?.email : undefined,
    error,
    reload,
    /** The props of `<NextStep>`, while a new account's sign-in asks for more. */
    nextStep: nextStep && { result: nextStep, onSignedIn: signedIn, onBack: forgetNextStep },

    /** For someone without an account. It joins, and signs in with the organization active. */
    signUp: (input: Omit<SignUpWithInvitationInput, 'token'>, request?: RequestOptions) =>
      spend((token) =>
        signIn(async () => {
          const result = await api.signUpWithInvitation({ ...input, token }, request);
          remember('joined');
          return result;
        }),
      ),

    /** For the invited user, signed in. Call `enter` afterwards. */
    accept: (request?: RequestOptions) =>
      spend((token) => api.acceptInvitation({ token }, request).then(() => remember('joined'))),

    /** Makes the organization the active one. It may fail with the reason MFA_REQUIRED. */
    async enter(): Promise<void> {
      await api.switchOrganization({ organizationId, remember: true });
      options.onJoined?.(organizationId);
    },

    decline: (request?: RequestOptions) =>
      spend((token) => api.declineInvitation({ token }, request).then(() => remember('declined'))),
  };
}
