import type { TrustedBrowserFragment } from '@postern/client';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Badge } from '../../ui/layout/badges.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Details, useBrowserName } from '../../ui/layout/details.tsx';
import { List, Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { useMfaStatus, useTrustedBrowsers } from '../use-account.ts';
import { SystemIcon } from './system-icon.tsx';

export function TrustedBrowsersCard() {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const browsers = useTrustedBrowsers();
  const trusted = browsers.data;

  if (!useMfaStatus().data?.enabled) return null;

  const trust = () => api.trustBrowser().then(() => toast(t('browserTrusted')));
  const forgetAll = () => api.revokeTrustedBrowsers().then(() => toast(t('browsersForgotten')));

  return (
    <Card title={t('trustedBrowsers')} lead={t('trustedBrowsersLead')}>
      <List of={browsers} empty={t('noTrustedBrowsers')}>
        {(browser) => <BrowserRow key={browser.id} browser={browser} />}
      </List>
      {trusted && (
        <div className="pn-card-actions">
          {!trusted.some(({ current }) => current) && (
            <ActionButton action={trust}>{t('trustBrowser')}</ActionButton>
          )}
          {trusted.length > 1 && <ActionButton action={forgetAll}>{t('forgetAll')}</ActionButton>}
        </div>
      )}
    </Card>
  );
}

function BrowserRow({ browser }: { browser: TrustedBrowserFragment }) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const name = useBrowserName()(browser) ?? t('unknownBrowser');
  const until = t('trustedUntil', { date: format.date(browser.expiresAt) });

  async function forget() {
    await api.revokeTrustedBrowser({ trustedBrowserId: browser.id });
    toast(t('browserForgotten', { name }));
  }

  return (
    <Row
      icon={<SystemIcon system={browser.system} />}
      title={
        <>
          {name} {browser.current && <Badge tone="good">{t('thisBrowser')}</Badge>}
        </>
      }
      detail={<Details of={[browser.applicationName, browser.ip, until]} />}
    >
      <ActionButton action={forget}>{t('forget')}</ActionButton>
    </Row>
  );
}
