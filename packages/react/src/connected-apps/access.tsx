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

function ScopeList({ title, scopes }: { title: string; scopes: Access['scopes'] }) {
  if (scopes.length === 0) return null;

  return (
    <div>
      <p>{title}</p>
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

/** In the groups of the consent screen: what concerns the account, and what concerns the resource. */
export function AccessScopes({ access: { resourceName: resource, scopes } }: { access: Access }) {
  const t = useTexts(texts);
  if (scopes.length === 0) return <p className="pn-app-scopes">{t('nothingMore')}</p>;

  const atResource = scopes.filter(({ kind }) => resource && kind !== 'IDENTITY');
  const others = scopes.filter((scope) => !atResource.includes(scope));

  return (
    <div className="pn-app-scopes">
      <ScopeList title={t('may')} scopes={others} />
      {resource && <ScopeList title={t('mayAt', { resource })} scopes={atResource} />}
      {scopes.some(({ kind }) => kind === 'PERMISSION') && (
        <p className="pn-muted">{t('withinRoles')}</p>
      )}
    </div>
  );
}
