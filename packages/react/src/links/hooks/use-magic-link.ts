import type { RequestOptions, Session } from '@postern/client';
import { useKept } from '../../data/use-kept.ts';
import { useSession } from '../../data/use-session.ts';
import { usePostern } from '../../provider/context.ts';
import { useLinkSignIn } from './use-link-sign-in.ts';
import { type LinkOptions, useLinkToken } from './use-link-token.ts';
import { type Finished, useMailedLink } from './use-mailed-link.ts';

export interface MagicLinkOptions extends LinkOptions {
  /** Called once a session has opened, with the `redirectUrl` that the link was asked for with. */
  onSignedIn?(session: Session, redirectUrl: string | null): void;
}

/** The state and the actions of `<MagicLink>`, for drawing your own. */
export function useMagicLink(options: MagicLinkOptions = {}) {
  const { api } = usePostern();
  const session = useSession();
  const [last, finish] = useKept<Finished>('links.magicLink');

  const { nextStep, forgetNextStep, signIn } = useLinkSignIn(useLinkToken(options), signedIn);
  const { state, spend } = useMailedLink('MAGIC_LINK', options, session || nextStep ? last : null);
  const redirectUrl = state.link?.redirectUrl ?? null;

  function signedIn(opened: Session): void {
    forgetNextStep();
    options.onSignedIn?.(opened, redirectUrl);
  }

  function giveUp(): void {
    forgetNextStep();
    finish(null);
  }

  return {
    ...state,
    /** The props of `<NextStep>`, while the sign-in asks for more. */
    nextStep: nextStep && { result: nextStep, onSignedIn: signedIn, onBack: giveUp },
    signIn: (request?: RequestOptions) =>
      spend((token) =>
        signIn(async () => {
          const result = await api.signInWithMagicLink({ token }, request);
          finish({ token, link: state.link });
          return result;
        }),
      ),
    sendNewLink: (email: string) => api.requestMagicLink({ email, redirectUrl }),
  };
}
