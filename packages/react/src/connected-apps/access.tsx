import type { ClientSummaryFragment } from '@postern/client';
import { Check } from 'lucide-react';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Badge } from '../ui/layout/badges.tsx';
import { Details } from '../ui/layout/details.tsx';
import { texts } from './texts.ts';
import type { ConnectedApp } from './use-connected-apps.ts';

type Access = Pick<ConnectedApp, 'resourceName' | 'scopes' | 'connectedAt' | 'lastUsedAt'>;

/** The app chose its name, which must not reorder the text around it. */
export function AppName({ client }: { client: ClientSummaryFragment }) {
  const t = useTexts(texts);

  return (
    <>
      <bdi>{client.name}</bdi> {client.selfRegistered && <Badge>{t('unverified')}</Badge>}
    </>
  );
}

export function AccessTimes({ access }: { access: Access }) {
  const t = useTexts(texts);
  const format = useFormat();
  const { connectedAt, lastUsedAt } = access;
  const use = lastUsedAt ? t('lastUsed', { when: format.ago(lastUsedAt) }) : t('notUsed');

  return (
    <p>
      <Details of={[t('connected', { date: format.date(connectedAt) }), use]} />
    </p>
  );
}

export function AccessScopes({ access: { resourceName, scopes } }: { access: Access }) {
  const t = useTexts(texts);
  if (scopes.length === 0) return <p className="pn-app-scopes">{t('nothingMore')}</p>;

  return (
    <div className="pn-app-scopes">
      <p>{resourceName ? t('mayAt', { resource: resourceName }) : t('may')}</p>
      <ul>
        {scopes.map(({ scope, name }) => (
          <li key={scope}>
            <Check /> {name}
          </li>
        ))}
      </ul>
    </div>
  );
}
