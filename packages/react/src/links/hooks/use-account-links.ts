import type { RequestOptions, VerificationOutcome } from '@postern/client';
import { useState } from 'react';
import { usePostern } from '../../provider/context.ts';
import type { LinkOptions } from './use-link-token.ts';
import { type Finished, useMailedLink } from './use-mailed-link.ts';

/** The state and the actions of `<VerifyEmail>`, for drawing your own. */
export function useVerifyEmail(options: LinkOptions = {}) {
  const { api } = usePostern();
  const [last, finish] = useState<(Finished & { outcome: VerificationOutcome }) | null>(null);
  const { state, finished, spend } = useMailedLink('VERIFY_EMAIL', options, last);

  return {
    ...state,
    outcome: finished?.outcome,
    /** Pass a password if `link.activates` is NOTHING. */
    verify: (newPassword?: string, request?: RequestOptions) =>
      spend(async (token) => {
        const { outcome } = await api.completeEmailVerification({ token, newPassword }, request);
        finish({ token, link: state.link, outcome });
      }),
    sendNewLink: (email: string) => api.resendVerification({ email }),
  };
}

/** The state and the actions of `<ResetPassword>`, for drawing your own. */
export function useResetPassword(options: LinkOptions = {}) {
  const { api } = usePostern();
  const [last, finish] = useState<Finished | null>(null);
  const { state, spend } = useMailedLink('RESET_PASSWORD', options, last);

  return {
    ...state,
    reset: (newPassword: string, request?: RequestOptions) =>
      spend(async (token) => {
        await api.resetPassword({ token, newPassword }, request);
        finish({ token, link: state.link });
      }),
    sendNewLink: (email: string) => api.requestPasswordReset({ email }),
  };
}

/** The state and the action of `<ConfirmEmailChange>`, for drawing your own. */
export function useConfirmEmailChange(options: LinkOptions = {}) {
  const { api } = usePostern();
  const [last, finish] = useState<Finished | null>(null);
  const { state, spend } = useMailedLink('CONFIRM_EMAIL_CHANGE', options, last);

  return {
    ...state,
    confirm: (request?: RequestOptions) =>
      spend(async (token) => {
        await api.confirmEmailChange({ token }, request);
        finish({ token, link: state.link });
      }),
  };
}
