import type { InvitationPreviewFragment } from '@postern/client';
import { useEffect, useState } from 'react';
import { useKept } from '../../data/use-kept.ts';
import { useSession } from '../../data/use-session.ts';
import { useConnection } from '../../provider/context.ts';
import { useStore } from '../../provider/store.ts';
import { SignIn, SignUp } from '../../sign-in/sign-in.tsx';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { type LinkOptions, useLinkToken, useUrlParameter } from '../hooks/use-link-token.ts';
import { texts } from '../texts.ts';
import { useAwaitedInvitation } from './awaited-invitation.ts';

export type DetourScreen = 'signIn' | 'signUp';

/**
 * An invitee signs in without leaving the invitation. A provider sends the browser back without the
 * token, so the tab keeps it. A magic link comes back in a new tab, so the browser keeps it too, until
 * the sign-in is over.
 */
export function useDetour(options: LinkOptions) {
  const session = useSession();
  const isSigningIn = useStore(useConnection().signingIn) > 0;
  const given = useLinkToken(options);
  const [kept, keep] = useKept<{ token: string; screen?: DetourScreen }>('links.detour');
  const [awaited, setAwaited] = useAwaitedInvitation();
  const token = given === '' ? (kept?.token ?? awaited) : given;

  useEffect(() => {
    if (token && given === '' && !kept) keep({ token });
  }, [token, given, kept, keep]);

  // `<SignIn>` takes these out of the URL as it begins to finish the redirect.
  const hasAnswer = [useUrlParameter('code'), useUrlParameter('error')].some(Boolean);
  const [hasReturned, setReturned] = useState(false);
  if (hasAnswer && !hasReturned) setReturned(true);

  const chosen = kept?.token === token ? kept?.screen : undefined;
  const isOpen = hasAnswer || session === null || isSigningIn;

  return {
    token,
    screen: isOpen ? (chosen ?? (hasReturned ? 'signIn' : undefined)) : undefined,
    begin(screen: DetourScreen) {
      keep({ token: token ?? '', screen });
      setAwaited(token ?? null);
    },
    end() {
      setReturned(false);
      keep({ token: token ?? '' });
      setAwaited(null);
    },
  };
}

interface Props {
  detour: ReturnType<typeof useDetour>;
  invitation: InvitationPreviewFragment | undefined;
  redirectUrl: string | undefined;
}

export function SignInDetour({ detour, invitation, redirectUrl }: Props) {
  const t = useTexts(texts);
  const Screen = detour.screen === 'signUp' ? SignUp : SignIn;

  return (
    <div className="pn-detour pn-stack">
      {invitation && (
        <Notice>
          {t.rich('signingInFor', {
            email: <b>{invitation.email}</b>,
            organization: invitation.organizationName,
          })}
        </Notice>
      )}
      <Screen email={invitation?.email} redirectUrl={redirectUrl} onSignedIn={detour.end} />
      {detour.token && (
        <button type="button" className="pn-button" onClick={detour.end}>
          {t('backToInvitation')}
        </button>
      )}
    </div>
  );
}
