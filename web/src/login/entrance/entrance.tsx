import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { texts } from '../../../../packages/react/src/ui/texts.ts';
import { AccountChoice } from './account-choice.tsx';
import type { Prompt } from './decide.ts';
import { SignInAndKeep } from './sign-in-and-keep.tsx';
import { useEntrance } from './use-entrance.ts';

/** Shows nothing at first, so that a page which goes on by itself does not flash. */
export function Waiting() {
  const t = useTexts(texts);
  return <div className="pn-waiting" role="progressbar" aria-label={t('loading')} />;
}

interface Props {
  /** Read once, when it is first drawn. */
  prompt?: Prompt;
  /** Called once the cookies hold a session of the application, and the browser session is kept. */
  onEntered(): void;
}

/** Gets the person in: by the browser session where that will do, and else by signing in. */
export function Entrance({ prompt, onEntered }: Props) {
  const { screen, continueAs, switchAccount } = useEntrance(prompt, onEntered);

  if (screen.name === 'choice') {
    const { known, error } = screen;
    const onContinue = () => continueAs(known);
    return (
      <AccountChoice known={known} error={error} onContinue={onContinue} onSwitch={switchAccount} />
    );
  }
  return screen.name === 'form' ? <SignInAndKeep onEntered={onEntered} /> : <Waiting />;
}
