import { type ComponentType, createContext, type MouseEvent, useContext } from 'react';
import { useSession } from '../data/use-session.ts';
import { useSignInOptions } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';
import { useKeptFlow } from '../sign-in/flow/use-kept-flow.ts';
import { useTexts } from '../texts/use-texts.ts';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { type CommonProps, Root } from '../ui/layout/root.tsx';
import type { LinkOptions } from './hooks/use-link-token.ts';
import { texts } from './texts.ts';

/** What the screen of every link takes. */
export interface LinkScreenProps extends CommonProps, LinkOptions {
  /** Where someone who is signed out goes next. By default the policy's `signInUrl`, or else `/`. */
  signInUrl?: string;
  /** Where someone who is signed in goes next. By default `/`. */
  continueUrl?: string;
  /** Your router's way to go to a URL. By default the browser loads it. */
  navigate?(url: string): void;
}

const Destinations = createContext<LinkScreenProps>({});

/** Draws the screen of a link, and tells every `Onward` in it where to lead. */
export function LinkRoot<Given extends LinkScreenProps>({
  screen: Screen,
  props,
}: {
  screen: ComponentType<Given>;
  props: Given;
}) {
  return (
    <Root className={props.className} headingLevel={props.headingLevel}>
      <Destinations.Provider value={props}>
        <Screen {...props} />
      </Destinations.Provider>
    </Root>
  );
}

export function goTo({ navigate }: LinkScreenProps, url: string): void {
  if (navigate) navigate(url);
  else location.assign(url);
}

interface Props {
  /** The address to sign in with. */
  email?: string;
  /** The signed-in user's address, if the link was someone else's. */
  otherEmail?: string;
  /** Takes the place of `continueUrl`. */
  url?: string | null;
  /** Whether it stands beneath a main button. */
  lesser?: boolean;
}

/** The step after a link: into the application, or to its sign-in page. */
export function Onward({ email, otherEmail, url, lesser }: Props) {
  const t = useTexts(texts);
  const { signOut } = usePostern();
  const session = useSession();
  const screen = useContext(Destinations);
  const flow = useKeptFlow('signIn');
  const listed = useSignInOptions().data?.signInUrl;

  const signInUrl = screen.signInUrl ?? listed ?? '/';
  const href = session ? (url ?? screen.continueUrl ?? '/') : signInUrl;

  // `<SignIn>` then opens on its form with the address filled in, and not on "Check your inbox".
  function prepareSignIn(): void {
    flow.setStep(null);
    if (email) flow.setEmail(email);
  }

  function follow(event: MouseEvent): void {
    if (!session) prepareSignIn();
    if (!screen.navigate || event.metaKey || event.ctrlKey || event.shiftKey) return;

    event.preventDefault();
    screen.navigate(href);
  }

  async function switchAccount(): Promise<void> {
    await signOut();
    prepareSignIn();
    goTo(screen, signInUrl);
  }

  const label = otherEmail ? t('continueAs', { email: otherEmail }) : t('continue');
  return (
    <>
      <a className={lesser ? 'pn-link' : 'pn-button pn-primary'} href={href} onClick={follow}>
        {session ? label : t('signIn')}
      </a>
      {otherEmail && <ActionButton action={switchAccount}>{t('switchAccount')}</ActionButton>}
    </>
  );
}
