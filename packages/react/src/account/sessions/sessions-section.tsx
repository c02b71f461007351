import { DevicesCard } from './devices-card.tsx';
import { SessionsCard } from './sessions-card.tsx';
import { TrustedBrowsersCard } from './trusted-browsers-card.tsx';

export function SessionsSection() {
  return (
    <>
      <SessionsCard />
      <TrustedBrowsersCard />
      <DevicesCard />
    </>
  );
}
