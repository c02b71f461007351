import type { OAuthProviderKind, ProviderOptionFragment } from '@postern/client';
import { Apple, GitBranch, KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTexts } from '../../texts/use-texts.ts';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { texts } from '../texts.ts';

const ICONS: Record<OAuthProviderKind, ReactNode> = {
  GOOGLE: (
    <svg viewBox="0 0 24 24" aria-hidden="true" fill="none" stroke="currentColor" strokeWidth="4">
      <path d="M18.4 5.6A9 9 0 1 0 21 12h-9" />
    </svg>
  ),
  MICROSOFT: (
    <svg viewBox="0 0 24 24" aria-hidden="true" fill="currentColor">
      <path d="M1 1h10v10H1zM13 1h10v10H13zM1 13h10v10H1zM13 13h10v10H13z" />
    </svg>
  ),
  APPLE: <Apple fill="currentColor" />,
  GITHUB: <GitBranch />,
  OIDC: <KeyRound />,
};

export function Providers(props: { flow: SignInFlow; providers: ProviderOptionFragment[] }) {
  const t = useTexts(texts);
  if (props.providers.length === 0) return null;

  return (
    <div className="pn-stack pn-tight">
      {props.providers.map(({ slug, kind, name }) => (
        <ActionButton key={slug} action={() => props.flow.signInWithOAuth(slug)}>
          {ICONS[kind]} {t('withProvider', { provider: name })}
        </ActionButton>
      ))}
    </div>
  );
}
