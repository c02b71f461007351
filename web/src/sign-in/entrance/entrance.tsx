import { usePostern } from '@postern/react';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { ActionButton } from '../../../../packages/react/src/ui/forms/buttons.tsx';
import { settings } from '../../settings.ts';
import { texts } from '../../texts.ts';
import { Waiting } from '../waiting.tsx';
import { AccountChoice } from './account-choice.tsx';
import { SignInAndKeep } from './sign-in-and-keep.tsx';
import { type EntranceOptions, useEntrance } from './use-entrance.ts';

/** Gets the person in: by the browser session where that will do, and else by signing in. */
export function Entrance(props: EntranceOptions) {
  const t = useTexts(texts);
  const { signOutOfBrowser } = usePostern();
  const { screen, continueAs, switchAccount, startOver } = useEntrance(props);

  if (screen.name === 'waiting') return <Waiting />;
  if (screen.name === 'form') return <SignInAndKeep onEntered={props.onEntered} />;

  const { known, error } = screen;
  return (
    <AccountChoice
      account={known}
      application={settings.applicationName}
      hasLeft={known.status === 'SIGNED_OUT'}
      error={error}
      onContinue={() => continueAs(known)}
      onSwitch={switchAccount}
      footer={
        <ActionButton className="pn-link" action={() => signOutOfBrowser().then(startOver)}>
          {t('signOutOfAll')}
        </ActionButton>
      }
    />
  );
}
