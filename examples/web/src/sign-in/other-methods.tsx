import { type SignInMethod, supportsPasskeys } from '@postern/client';
import { Building2, Fingerprint, Globe, Hash, Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { postern, redirectUrl, useSignInOptions } from '../postern.ts';
import { ActionButton } from '../ui/buttons.tsx';
import { useFlow } from './flow.ts';

const PAGES: { method: SignInMethod; to: string; label: string; icon: ReactNode }[] = [
  { method: 'MAGIC_LINK', to: '/sign-in/link', label: 'Email me a link', icon: <Link2 /> },
  { method: 'EMAIL_CODE', to: '/sign-in/code', label: 'Email me a code', icon: <Hash /> },
  { method: 'SSO', to: '/sign-in/sso', label: 'Single sign-on', icon: <Building2 /> },
];

/** Shows a button for each enabled sign-in method other than the password. */
export function OtherMethods({ forSignUp = false }) {
  const { methods, providers, passwordlessSignUp } = useSignInOptions();
  const { advance } = useFlow();

  const hasPasskeys = !forSignUp && methods.includes('PASSKEY') && supportsPasskeys();
  const pages = PAGES.filter(
    ({ method }) =>
      methods.includes(method) && (!forSignUp || passwordlessSignUp || method === 'SSO'),
  );
  if (!hasPasskeys && pages.length + providers.length === 0) return null;

  return (
    <>
      {methods.includes('PASSWORD') && <p className="divider">or</p>}
      <div className="pair">
        {providers.map(({ slug, name }) => (
          <ActionButton
            key={slug}
            className="button whole"
            action={() => postern.signInWithOAuth({ provider: slug, redirectUrl })}
          >
            <Globe /> Continue with {name}
          </ActionButton>
        ))}
        {hasPasskeys && (
          <ActionButton action={() => postern.signInWithPasskey().then(advance)}>
            <Fingerprint /> Use a passkey
          </ActionButton>
        )}
        {pages.map(({ to, label, icon }) => (
          <Link key={to} className="button" to={to}>
            {icon} {label}
          </Link>
        ))}
      </div>
    </>
  );
}
