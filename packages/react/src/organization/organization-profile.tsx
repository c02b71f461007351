import type { OrganizationFragment as Organization } from '@postern/client';
import { useState } from 'react';
import { useSession } from '../data/use-session.ts';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Pending } from '../ui/feedback/loading.tsx';
import { Notice } from '../ui/feedback/notice.tsx';
import { SecretDialogs } from '../ui/feedback/shown-once.tsx';
import { KeepFocus } from '../ui/layout/keep-focus.tsx';
import { type CommonProps, Root } from '../ui/layout/root.tsx';
import { type SectionProps, Sections } from '../ui/layout/sections.tsx';
import { useAnnounceSwitch } from './hooks/use-announce-switch.ts';
import { useResume } from './hooks/use-resume.ts';
import { Identity } from './identity.tsx';
import { ChooseOrganization } from './switcher/choose-organization.tsx';
import { useSwitching } from './switcher/use-switching.tsx';
import { texts } from './texts.ts';
import { useSections } from './use-sections.tsx';

interface ContentProps extends SectionProps {
  /** Called once the user has left the organization, or deleted it. */
  onLeave?(): void;
}

export interface OrganizationProfileProps extends CommonProps, ContentProps {}

/** The active organization's settings, members and the rest, as far as the user's roles allow. */
export function OrganizationProfile({
  className,
  headingLevel,
  ...props
}: OrganizationProfileProps) {
  return (
    <Root className={className} headingLevel={headingLevel}>
      <ProfileContent {...props} />
    </Root>
  );
}

export function ProfileContent(props: ContentProps) {
  const t = useTexts(texts);
  const session = useSession();
  const { organization, ...state } = useOrganization();
  const resuming = useResume();
  const switching = useSwitching();
  useAnnounceSwitch(organization);

  function screen() {
    // With the key, no form or dialog that was begun in one organization is left for the next.
    if (organization) return <Frame key={organization.id} organization={organization} {...props} />;
    if (state.loading || state.error || resuming) return <Pending of={state} />;
    return <ChooseOrganization switching={switching} />;
  }

  if (session === null) return <Notice>{t('signedOut')}</Notice>;
  // A new second factor can let the session in while its recovery codes are still being shown.
  return (
    <KeepFocus>
      <SecretDialogs key={session?.userId}>
        {screen()}
        {switching.dialogs}
      </SecretDialogs>
    </KeepFocus>
  );
}

function Frame({ organization, onLeave, ...props }: ContentProps & { organization: Organization }) {
  const t = useTexts(texts);
  const { permissions, can } = useOrganization();
  const sections = useSections(organization, onLeave);
  const [heldBefore, setHeldBefore] = useState(permissions);
  const { name } = organization;

  const isClosed = props.section !== undefined && !sections.some(({ id }) => id === props.section);
  const warning = heldBefore.every(can)
    ? isClosed && t('sectionClosed', { name })
    : t('accessChanged', { name });

  return (
    <Sections
      name="organizationSection"
      label={t('settings')}
      header={<Identity name={name} detail={t('settingsShort')} />}
      section={props.section}
      onSectionChange={(id) => {
        setHeldBefore(permissions);
        props.onSectionChange?.(id);
      }}
      sections={sections.map((section) => ({
        ...section,
        content: (
          <>
            {warning && <Notice tone="warning">{warning}</Notice>}
            {section.content}
          </>
        ),
      }))}
    />
  );
}
