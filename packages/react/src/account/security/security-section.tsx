import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { useMfaStatus } from '../use-account.ts';
import { PasskeysCard, TwoStepCard } from './factor-cards.tsx';
import { LinkedAccountsCard } from './linked-accounts-card.tsx';
import { PasswordCard } from './password-card.tsx';

export function SecuritySection() {
  return (
    <WhenLoaded of={useMfaStatus()}>
      {(mfa) =>
        mfa && (
          <>
            <PasswordCard />
            <PasskeysCard mfa={mfa} />
            <TwoStepCard mfa={mfa} />
            <LinkedAccountsCard />
          </>
        )
      }
    </WhenLoaded>
  );
}
