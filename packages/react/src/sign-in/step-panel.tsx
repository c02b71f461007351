import type { ComponentProps } from 'react';
import { useSignInOptions } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Panel } from '../ui/layout/panel.tsx';
import { texts as commonTexts } from '../ui/texts.ts';
import { texts } from './texts.ts';

const LEGAL_LINKS = ['terms', 'privacy', 'help'] as const;

/** The card of one step, with a way back and the application's legal links. */
export function StepPanel(props: ComponentProps<typeof Panel> & { onBack?(): void }) {
  const { onBack, footer, ...panel } = props;
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const urls = useSignInOptions().data?.legalLinks;

  // A link opens in a new tab, so that what was typed is not lost.
  const links = LEGAL_LINKS.filter((name) => urls?.[name]).map((name) => (
    <a key={name} href={urls?.[name] ?? undefined} target="_blank" rel="noreferrer">
      {common(name)}
    </a>
  ));

  const below = (footer || onBack || links.length > 0) && (
    <>
      {footer}
      {onBack && (
        <button type="button" className="pn-link" onClick={onBack}>
          {t('back')}
        </button>
      )}
      {links.length > 0 && <p className="pn-legal">{links}</p>}
    </>
  );
  return <Panel {...panel} footer={below} />;
}
