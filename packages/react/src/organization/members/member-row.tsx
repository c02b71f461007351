import type { MemberFragment as Member, MemberAction } from '@postern/client';
import { Ellipsis, Pause, Play, Shield, UserMinus } from 'lucide-react';
import { useSession } from '../../data/use-session.ts';
import { useRoleWords } from '../../permissions/use-role-words.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Avatar, Badge, Tags } from '../../ui/layout/badges.tsx';
import { Details } from '../../ui/layout/details.tsx';
import { Menu } from '../../ui/layout/menu.tsx';
import { Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { useMemberName } from './use-member-name.ts';

const ITEMS = {
  SET_ROLES: { label: 'changeRoles', icon: <Shield /> },
  SUSPEND: { label: 'suspend', icon: <Pause /> },
  REACTIVATE: { label: 'reactivate', icon: <Play /> },
  REMOVE: { label: 'remove', icon: <UserMinus /> },
} as const;

export function MemberRow({
  member,
  onChoose,
}: {
  member: Member;
  onChoose(action: MemberAction): void;
}) {
  const t = useTexts(texts);
  const words = useRoleWords();
  const format = useFormat();
  const person = useMemberName()(member);
  const isOwn = useSession()?.userId === member.userId;
  const { email, roles, allowedActions } = member;

  return (
    <Row
      icon={<Avatar name={person} />}
      title={
        <>
          {person} {isOwn && <Badge tone="info">{t('you')}</Badge>}{' '}
          {member.status === 'SUSPENDED' && <Badge tone="warning">{t('suspended')}</Badge>}
        </>
      }
      detail={
        <>
          <Details
            of={[email !== person && email, t('joined', { date: format.date(member.joinedAt) })]}
          />
          <Tags names={roles.length > 0 ? roles.map(({ name }) => words(name)) : [t('noRole')]} />
        </>
      }
    >
      {allowedActions.length > 0 && (
        <Menu
          className="pn-icon-button"
          aria-label={t('manageMember', { person })}
          label={<Ellipsis />}
        >
          {(close) =>
            allowedActions.map((action) => (
              <button
                key={action}
                type="button"
                className="pn-item"
                onClick={() => {
                  close();
                  onChoose(action);
                }}
              >
                {ITEMS[action].icon} {t(ITEMS[action].label)}
              </button>
            ))
          }
        </Menu>
      )}
    </Row>
  );
}
