import type { OrganizationFragment as Organization } from '@postern/client';
import { Blocks, KeyRound, Mail, ScrollText, Settings, Shield, Users, Webhook } from 'lucide-react';
import { ApiKeysSection } from '../api-keys/api-keys-section.tsx';
import { texts as keyTexts } from '../api-keys/texts.ts';
import { AuditSection } from '../audit/audit-section.tsx';
import { texts as auditTexts } from '../audit/texts.ts';
import { OrganizationAppsSection } from '../connected-apps/organization-apps-section.tsx';
import { texts as appTexts } from '../connected-apps/texts.ts';
import { useOrganization } from '../data/viewer.ts';
import { RolesSection } from '../roles/roles-section.tsx';
import { texts as roleTexts } from '../roles/texts.ts';
import { useTexts } from '../texts/use-texts.ts';
import type { Section } from '../ui/layout/sections.tsx';
import { texts as webhookTexts } from '../webhooks/texts.ts';
import { WebhooksSection } from '../webhooks/webhooks-section.tsx';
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
  const roles = useTexts(roleTexts);
  const keys = useTexts(keyTexts);
  const apps = useTexts(appTexts);
  const webhooks = useTexts(webhookTexts);
  const audit = useTexts(auditTexts);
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
    {
      id: 'roles',
      permissions: ['roles.read', 'roles.manage'],
      label: roles('title'),
      icon: <Shield />,
      lead: roles('lead'),
      content: <RolesSection />,
    },
    {
      id: 'api-keys',
      permissions: ['api_keys.read', 'api_keys.manage'],
      label: keys('title'),
      icon: <KeyRound />,
      lead: keys('lead'),
      content: <ApiKeysSection />,
    },
    {
      id: 'apps',
      permissions: ['org.apps.read', 'org.apps.manage'],
      label: apps('title'),
      icon: <Blocks />,
      lead: apps('lead', { name }),
      content: <OrganizationAppsSection organization={organization} />,
    },
    {
      id: 'webhooks',
      permissions: ['webhooks.manage'],
      label: webhooks('title'),
      icon: <Webhook />,
      lead: webhooks('lead'),
      content: <WebhooksSection />,
    },
    {
      id: 'audit',
      permissions: ['audit.read'],
      label: audit('title'),
      icon: <ScrollText />,
      lead: audit('lead'),
      content: <AuditSection />,
    },
  ];
  return sections.filter(({ permissions }) => permissions?.some(can) ?? true);
}
