import type { OrganizationFragment as Organization } from '@postern/client';
import { AtSign, Hash } from 'lucide-react';
import { useOrganization } from '../../data/viewer.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { CopyButton, DialogButton } from '../../ui/forms/buttons.tsx';
import { Avatar } from '../../ui/layout/badges.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { MfaRequirement } from './mfa-requirement.tsx';
import { NameForm } from './name-form.tsx';
import { WaysOut } from './ways-out.tsx';

/** Every member sees this section, so that one with no role can still leave. */
export function General(props: { organization: Organization; onLeave?(): void }) {
  const { organization } = props;
  const t = useTexts(texts);
  const mayUpdate = useOrganization().can('org.update');

  return (
    <>
      <Card title={t('profile')}>
        <Rows>
          <Row
            icon={<Avatar name={organization.name} square />}
            title={t('name')}
            detail={organization.name}
          >
            {mayUpdate && (
              <DialogButton label={t('changeName')} title={t('changeName')}>
                {(close) => <NameForm organization={organization} onClose={close} />}
              </DialogButton>
            )}
          </Row>
          <Row icon={<AtSign />} title={t('slug')} detail={<code>{organization.slug}</code>} />
          <Row icon={<Hash />} title={t('id')} detail={<code>{organization.id}</code>}>
            <CopyButton text={organization.id} />
          </Row>
        </Rows>
      </Card>
      <MfaRequirement organization={organization} />
      <WaysOut {...props} />
    </>
  );
}
