import type { SessionFragment } from '@postern/client';
import { Blocks } from 'lucide-react';
import { useData } from '../../data/use-data.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton, ConfirmButton } from '../../ui/forms/buttons.tsx';
import { Badge } from '../../ui/layout/badges.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Details, useBrowserName } from '../../ui/layout/details.tsx';
import { List, Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { useSessions } from '../use-account.ts';
import { SystemIcon } from './system-icon.tsx';

export function SessionsCard() {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const sessions = useSessions();

  // This session comes first, even if it is too old to be on the first page.
  const { data: asked } = useData(['currentSession'], (api) => api.currentSession());
  const current = sessions.data?.find((session) => session.current) ?? asked;
  const others = sessions.data?.filter((session) => !session.current);
  const data = others && [...(current ? [current] : []), ...others];

  return (
    <Card title={t('activeSessions')} lead={t('activeSessionsLead')}>
      <List of={{ ...sessions, data }} empty={null}>
        {(session) => <SessionRow key={session.id} session={session} />}
      </List>
      <div className="pn-card-actions">
        {others && others.length > 0 && (
          <ConfirmButton
            className="pn-button"
            label={t('signOutOthers')}
            title={t('signOutOthersTitle')}
            action={() => api.signOutEverywhereElse().then(() => toast(t('signedOutOthers')))}
          >
            <p>{t('signOutOthersWarning')}</p>
          </ConfirmButton>
        )}
        <ConfirmButton
          label={t('signOutEverywhere')}
          title={t('signOutEverywhereTitle')}
          action={() => api.signOutEverywhere()}
        >
          <p>{t('signOutEverywhereWarning')}</p>
        </ConfirmButton>
      </div>
    </Card>
  );
}

function SessionRow({ session }: { session: SessionFragment }) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const { client } = session;
  const browser = useBrowserName()(session);
  const name = client?.name ?? browser ?? t('unknownBrowser');

  const details = [
    ...(client?.thirdParty ? client.hosts : []),
    client ? browser : session.applicationName,
    session.ip,
    t('signedIn', { date: format.date(session.createdAt) }),
    !session.current && t('lastActive', { when: format.ago(session.lastUsedAt) }),
  ];
  const end = () =>
    api.revokeSession({ sessionId: session.id }).then(() => toast(t('sessionEnded', { name })));

  return (
    <Row
      icon={client ? <Blocks /> : <SystemIcon system={session.system} />}
      title={
        <>
          <bdi>{name}</bdi> {session.current && <Badge tone="good">{t('thisBrowser')}</Badge>}
          {client?.thirdParty && <Badge>{t('connectedApp')}</Badge>}
        </>
      }
      detail={<Details of={details} />}
    >
      {!session.current && <ActionButton action={end}>{t('endSession')}</ActionButton>}
    </Row>
  );
}
