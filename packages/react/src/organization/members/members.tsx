import type { OrganizationFragment as Organization } from '@postern/client';
import { useState } from 'react';
import { useOrganization } from '../../data/viewer.ts';
import { useRoleWords } from '../../permissions/use-role-words.ts';
import { useRoles } from '../../roles/use-roles.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { Field, SelectField } from '../../ui/forms/fields.tsx';
import { Card, CardBody } from '../../ui/layout/card.tsx';
import { List } from '../../ui/layout/rows.tsx';
import { type MemberFilter, useMembers } from '../hooks/use-members.ts';
import { useSearch } from '../hooks/use-search.ts';
import { InviteButton } from '../invitations/invite-button.tsx';
import { FullNotice, useSeatsText } from '../seats.tsx';
import { texts } from '../texts.ts';
import { MemberDialog, type MemberTask } from './member-dialog.tsx';
import { MemberRow } from './member-row.tsx';

/** A role's slug is in lower case, so it cannot be taken for a status. */
function filterOf(shown: string): MemberFilter {
  return shown === 'ACTIVE' || shown === 'SUSPENDED'
    ? { status: shown }
    : { roleSlug: shown || undefined };
}

export function Members({ organization }: { organization: Organization }) {
  const t = useTexts(texts);
  const { can } = useOrganization();

  return can('members.read') ? (
    <>
      <FullNotice />
      <MemberList organization={organization} />
    </>
  ) : (
    <Notice>{t('membersNeedRead')}</Notice>
  );
}

function MemberList({ organization }: { organization: Organization }) {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const words = useRoleWords();
  const roles = useRoles().data ?? [];
  const seatsText = useSeatsText();
  const { search, field } = useSearch();
  const [shown, setShown] = useState('');
  const members = useMembers({ search, ...filterOf(shown) });
  // The dialog is not in its member's row, so that it can still explain when the row has gone.
  const [task, setTask] = useState<MemberTask>();

  return (
    <div className="pn-org-list">
      <Card
        title={t('allMembers')}
        lead={seatsText}
        action={can('members.invite') && <InviteButton organization={organization} />}
      >
        <CardBody>
          <div className="pn-org-filters">
            <Field label={t('searchMembers')} {...field} />
            <SelectField
              name="show"
              label={t('show')}
              value={shown}
              onChange={({ currentTarget }) => setShown(currentTarget.value)}
            >
              <option value="">{t('everyone')}</option>
              <option value="ACTIVE">{t('active')}</option>
              <option value="SUSPENDED">{t('suspended')}</option>
              {roles.length > 0 && (
                <optgroup label={t('roles')}>
                  {roles.map(({ slug, name }) => (
                    <option key={slug} value={slug}>
                      {words(name)}
                    </option>
                  ))}
                </optgroup>
              )}
            </SelectField>
          </div>
        </CardBody>
        <List of={members} empty={t('noMemberFound')}>
          {(member) => (
            <MemberRow
              key={member.userId}
              member={member}
              onChoose={(action) => setTask({ member, action })}
            />
          )}
        </List>
      </Card>
      {task && (
        <MemberDialog organization={organization} {...task} onClose={() => setTask(undefined)} />
      )}
    </div>
  );
}
