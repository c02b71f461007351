import type {
  AuthorizationRequestFragment,
  RequestedScopeFragment as Scope,
} from '@postern/client';
import { Check, Minus } from 'lucide-react';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { Badge } from '../../../../packages/react/src/ui/layout/badges.tsx';
import { Heading } from '../../../../packages/react/src/ui/layout/heading.tsx';
import { settings } from '../../settings.ts';
import { texts } from '../texts.ts';

interface GroupProps {
  title: string;
  scopes: Pick<Scope, 'scope' | 'name' | 'description' | 'held' | 'allowedBefore'>[];
  marksNew: boolean;
  hint?: string;
}

function Group({ title, scopes, marksNew, hint }: GroupProps) {
  const t = useTexts(texts);
  if (scopes.length === 0) return null;

  return (
    <section className="pn-scopes">
      <Heading>{title}</Heading>
      <ul>
        {scopes.map(({ scope, name, description, held, allowedBefore }) => (
          <li key={scope} className={held ? undefined : 'pn-muted'}>
            {held ? <Check /> : <Minus />}
            <div>
              {name} {marksNew && !allowedBefore && <Badge tone="info">{t('newScope')}</Badge>}
              {description && <p className="pn-hint">{description}</p>}
            </div>
          </li>
        ))}
      </ul>
      {hint && <p className="pn-hint">{hint}</p>}
    </section>
  );
}

/** What a token allows beyond its scopes. */
const implied = (name: string) => ({
  scope: '',
  name,
  description: null,
  held: true,
  allowedBefore: true,
});

/** What a client would get, and apart from that, what it asks for and the person lacks. */
export function Scopes(props: { request: AuthorizationRequestFragment; scopes: Scope[] }) {
  const { request, scopes } = props;
  const t = useTexts(texts);
  const resource = request.resource?.name;
  const marksNew = scopes.some(({ allowedBefore }) => allowedBefore);

  const held = scopes.filter((scope) => scope.held);
  const lacking = scopes.filter((scope) => !scope.held);
  const atResource = held.filter(({ kind }) => resource && kind !== 'IDENTITY');
  const others: GroupProps['scopes'] = held.filter((scope) => !atResource.includes(scope));

  // Without a resource, an own client's token works like a session at the application's services.
  // And even a token without scopes tells the client who the user is.
  if (!request.client.thirdParty && !resource) {
    others.unshift(implied(t('actAsYou', { application: settings.applicationName })));
  } else if (held.length === 0) others.push(implied(t('least')));

  return (
    <>
      <Group title={t('willBeAble')} scopes={others} marksNew={marksNew} />
      {resource && (
        <Group title={t('willBeAbleAt', { resource })} scopes={atResource} marksNew={marksNew} />
      )}
      <Group title={t('notHeld')} scopes={lacking} marksNew={marksNew} hint={t('notHeldHint')} />
    </>
  );
}
