import type { OrganizationFragment as Organization } from '@postern/client';
import { Crown, LogOut, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useOrganization } from '../../data/viewer.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Card } from '../../ui/layout/card.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { DeleteForm } from './delete-form.tsx';
import { HandOverForm } from './hand-over-form.tsx';
import { LeaveForm } from './leave-form.tsx';

const WAYS = [
  { way: 'handOver', icon: <Crown /> },
  { way: 'leave', icon: <LogOut /> },
  { way: 'delete', icon: <Trash2 /> },
] as const;

export function WaysOut({
  organization,
  onLeave,
}: {
  organization: Organization;
  onLeave?(): void;
}) {
  const t = useTexts(texts);
  const { roleSlugs, can } = useOrganization();
  const [open, setOpen] = useState<(typeof WAYS)[number]['way']>();
  const form = { organization, onClose: () => setOpen(undefined) };

  const offered = {
    handOver: roleSlugs.includes('owner'),
    // A superadmin may be here without being a member.
    leave: !roleSlugs.includes('superadmin') || roleSlugs.length > 1,
    delete: can('org.delete'),
  };

  return (
    <Card title={t('membership')}>
      <Rows>
        {WAYS.filter(({ way }) => offered[way]).map(({ way, icon }) => (
          <Row key={way} icon={icon} title={t(`${way}Row`)} detail={t(`${way}Detail`)}>
            <button
              type="button"
              className={way === 'handOver' ? 'pn-button' : 'pn-button pn-danger'}
              onClick={() => setOpen(way)}
            >
              {t(way)}
            </button>
          </Row>
        ))}
      </Rows>

      {open && (
        <Dialog
          key={open}
          title={t(`${open}Title`, { name: organization.name })}
          onClose={form.onClose}
        >
          {open === 'handOver' && <HandOverForm {...form} />}
          {open === 'leave' && <LeaveForm {...form} onLeave={onLeave} onInstead={setOpen} />}
          {open === 'delete' && <DeleteForm {...form} onLeave={onLeave} />}
        </Dialog>
      )}
    </Card>
  );
}
