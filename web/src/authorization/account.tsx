import type { AuthorizingAccountFragment } from '@postern/client';
import { useUser } from '@postern/react';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { AccountChoice } from '../sign-in/entrance/account-choice.tsx';
import { texts as hostedTexts } from '../texts.ts';
import { texts } from './texts.ts';
import type { Flow } from './use-authorization.ts';

/** A step names its account without a picture. */
export function useWithPicture(account: AuthorizingAccountFragment) {
  const { user } = useUser();
  return { ...account, avatarUrl: user?.id === account.id ? user.avatarUrl : null };
}

export function AccountStep(props: { flow: Flow; account: AuthorizingAccountFragment }) {
  const { flow, account } = props;

  return (
    <AccountChoice
      account={useWithPicture(account)}
      application={flow.request.client.name}
      onContinue={() => flow.chooseAccount(account.id)}
      onSwitch={flow.switchAccount}
    />
  );
}

/** Says whose account a screen is about, and offers another. */
export function AccountFooter({ flow }: { flow: Flow }) {
  const t = useTexts(texts);
  const hosted = useTexts(hostedTexts);
  const { user } = useUser();

  return (
    <>
      {user && <p>{t('signedInAs', { email: user.email })}</p>}
      <button type="button" className="pn-link" onClick={flow.switchAccount}>
        {hosted('useAnotherAccount')}
      </button>
    </>
  );
}
