import type { DeviceFragment } from '@postern/client';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ConfirmButton } from '../../ui/forms/buttons.tsx';
import { Badge } from '../../ui/layout/badges.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Details, useBrowserName } from '../../ui/layout/details.tsx';
import { List, Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { useDevices } from '../use-account.ts';
import { SystemIcon } from './system-icon.tsx';

/** Only an app that holds a key registers a device, so most people never see this card. */
export function DevicesCard() {
  const t = useTexts(texts);
  const devices = useDevices();
  if (!devices.data?.length) return null;

  return (
    <Card title={t('devices')} lead={t('devicesLead')}>
      <List of={devices} empty={null}>
        {(device) => <DeviceRow key={device.id} device={device} />}
      </List>
    </Card>
  );
}

function DeviceRow({ device }: { device: DeviceFragment }) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const { id: deviceId, label, lastSeenAt, offlineCertificate } = device;

  const software = useBrowserName()(device);
  const name = label ?? software ?? t('unnamedDevice');
  const details = [
    label && software,
    t('added', { date: format.date(device.createdAt) }),
    lastSeenAt && t('lastUsed', { when: format.ago(lastSeenAt) }),
    offlineCertificate && t('offlineUntil', { date: format.date(offlineCertificate.expiresAt) }),
  ];

  return (
    <Row
      icon={<SystemIcon system={device.system} />}
      title={
        <>
          {name} {device.current && <Badge tone="good">{t('thisDevice')}</Badge>}{' '}
          {device.trusted && <Badge tone="info">{t('approvedDevice')}</Badge>}
        </>
      }
      detail={<Details of={details} />}
    >
      <ConfirmButton
        label={t('remove')}
        title={t('removeTitle', { name })}
        action={() => api.revokeDevice({ deviceId }).then(() => toast(t('removed', { name })))}
      >
        <p>{t(device.current ? 'removeThisDeviceWarning' : 'removeDeviceWarning')}</p>
      </ConfirmButton>
    </Row>
  );
}
