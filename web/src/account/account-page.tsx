import {
  OrganizationProfile,
  OrganizationSwitcher,
  UserProfile,
  usePostern,
  useSession,
  useSignInOptions,
} from '@postern/react';
import { ArrowLeft, LogOut } from 'lucide-react';
import { SignOutOfAll } from '../../../packages/react/src/account/sessions/sign-out-of-all.tsx';
import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { SecretDialogs } from '../../../packages/react/src/ui/feedback/shown-once.tsx';
import { ActionButton } from '../../../packages/react/src/ui/forms/buttons.tsx';
import { texts as commonTexts } from '../../../packages/react/src/ui/texts.ts';
import { settings } from '../settings.ts';
import { texts } from '../texts.ts';
import { EnterOrganization } from './enter-organization.tsx';
import { signOutOfPage, useFollowSession } from './use-follow-session.ts';
import { useSection } from './use-section.ts';

function TopBar() {
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const client = usePostern();
  const logoUrl = useSignInOptions().data?.logoUrl;
  const { returnUrl, applicationName: application } = settings;

  return (
    <div className="pn-split">
      <p className="pn-brand">
        {logoUrl && <img src={logoUrl} alt="" />}
        {application}
      </p>
      <div className="pn-inline pn-account-actions">
        {returnUrl && (
          <a className="pn-button" href={returnUrl}>
            <ArrowLeft /> {common('backTo', { application })}
          </a>
        )}
        <ActionButton action={() => signOutOfPage(client)}>
          <LogOut /> {t('signOut')}
        </ActionButton>
        <SignOutOfAll className="pn-button" />
      </div>
    </div>
  );
}

export function AccountPage() {
  const t = useTexts(texts);
  const session = useSession();
  const [section, open] = useSection();
  const [area, part] = section.split('.');
  const inOrganization = area === 'organization';

  useFollowSession(session);
  if (!session) return null;

  const tab = (label: string, target: string, isOpen: boolean) => (
    <button
      type="button"
      className="pn-item"
      aria-current={isOpen || undefined}
      onClick={() => open(target)}
    >
      {label}
    </button>
  );

  return (
    <div className="pn-account">
      <header>
        <TopBar />
        <div className="pn-split">
          <nav className="pn-account-tabs" aria-label={t('navigation')}>
            {tab(t('account'), 'profile', !inOrganization)}
            {tab(t('organization'), 'organization', inOrganization)}
          </nav>
          <OrganizationSwitcher allowNone onManage={() => open('organization')} />
        </div>
        <EnterOrganization />
      </header>

      <main>
        {/* The browser's Back can leave the organization while a new secret is on screen. */}
        <SecretDialogs key={session.userId}>
          {inOrganization ? (
            <OrganizationProfile
              section={part}
              onSectionChange={(id) => open(`organization.${id}`)}
            />
          ) : (
            <UserProfile section={area} onSectionChange={open} />
          )}
        </SecretDialogs>
      </main>
    </div>
  );
}
