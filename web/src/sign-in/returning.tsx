import type { ReactNode } from 'react';
import { StepPanel } from '../../../packages/react/src/sign-in/step-panel.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { texts } from '../texts.ts';

export const isNativeUrl = (url: string) => !/^https?:/.test(url);

export function OpenApplication({ url, application }: { url: string; application: string }) {
  const t = useTexts(texts);

  return (
    <a className="pn-button pn-primary" href={url}>
      {t('openApplication', { application })}
    </a>
  );
}

interface Props {
  application: string;
  url?: string;
  onBack?(): void;
  /** What to show while the browser is on its way. */
  children: ReactNode;
}

/** The last screen of a sign-in. A browser may open a native app only after a click. */
export function Returning({ application, url, onBack, children }: Props) {
  const t = useTexts(texts);

  return (
    <StepPanel title={t('returning', { application })} onBack={onBack}>
      {url && isNativeUrl(url) ? <OpenApplication url={url} application={application} /> : children}
    </StepPanel>
  );
}
