import { Blocks, Database, History, MonitorSmartphone, ShieldCheck, UserRound } from 'lucide-react';
import { ConnectedAppsSection } from '../connected-apps/connected-apps-section.tsx';
import { useUser } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { KeepFocus } from '../ui/layout/keep-focus.tsx';
import { type Section, type SectionProps, Sections } from '../ui/layout/sections.tsx';
import { DataSection } from './data/data-section.tsx';
import { HistorySection } from './history/history-section.tsx';
import { Person } from './person.tsx';
import { ProfileSection } from './profile/profile-section.tsx';
import { SecuritySection } from './security/security-section.tsx';
import { SessionsSection } from './sessions/sessions-section.tsx';
import { texts } from './texts.ts';

const SECTIONS = [
  { id: 'profile', icon: <UserRound />, content: <ProfileSection /> },
  { id: 'security', icon: <ShieldCheck />, content: <SecuritySection /> },
  { id: 'sessions', icon: <MonitorSmartphone />, content: <SessionsSection /> },
  { id: 'apps', icon: <Blocks />, content: <ConnectedAppsSection /> },
  { id: 'history', icon: <History />, content: <HistorySection /> },
  { id: 'data', icon: <Database />, content: <DataSection /> },
] as const;

export function AccountSections(props: SectionProps) {
  const t = useTexts(texts);
  const { user } = useUser();

  const sections: Section[] = SECTIONS.map((section) => ({
    ...section,
    label: t(section.id),
    lead: t(`${section.id}Lead`),
  }));

  return (
    <KeepFocus>
      <Sections
        name="userProfile"
        label={t('title')}
        header={user && <Person user={user} />}
        sections={sections}
        {...props}
      />
    </KeepFocus>
  );
}
