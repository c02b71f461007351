import type { OrganizationFragment as Organization } from '@postern/client';
import { Mail, Settings, Users } from 'lucide-react';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import type { Section } from '../ui/layout/sections.tsx';
import { General } from './general/general.tsx';
import { Invitations } from './invitations/invitations.tsx';
import { Members } from './members/members.tsx';
import { texts } from './texts.ts';

interface GuardedSection extends Section {
  /** Any one of these opens it. Left out, it is open to every member. */
  permissions?: string[];
}

/** The sections of `<OrganizationProfile>` that the user's permissions open. */
export function useSections(organization: Organization, onLeave?: () => void): Section[] {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const { name } = organization;

  const sections: GuardedSection[] = [
    {
      id: 'general',
      label: t('general'),
      icon: <Settings />,
      lead: t('generalLead', { name }),
      content: <General organization={organization} onLeave={onLeave} />,
    },
    {
      id: 'members',
      permissions: ['members.read', 'members.update', 'members.remove'],
      label: t('members'),
      icon: <Users />,
      lead: t('membersLead', { name }),
      content: <Members organization={organization} />,
    },
    {
      id: 'invitations',
      permissions: ['members.invite'],
      label: t('invitations'),
      icon: <Mail />,
      lead: t('invitationsLead', { name }),
      content: <Invitations organization={organization} />,
    },
  ];
  return sections.filter(({ permissions }) => permissions?.some(can) ?? true);
}
