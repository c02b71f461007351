import type { IdentityFragment, ProviderOptionFragment } from '@postern/client';
import { Building2, Link2 } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useSignInOptions } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton, ConfirmButton } from '../../ui/forms/buttons.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Details } from '../../ui/layout/details.tsx';
import { List, Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';
import { useIdentities } from '../use-account.ts';
import { type LinkAccount, useLinkAccount } from './use-link-account.ts';

export function LinkedAccountsCard() {
  const t = useTexts(texts);
  const identities = useIdentities();
  const providers = useSignInOptions().data?.providers ?? [];
  const { link, result } = useLinkAccount();

  if (providers.length === 0 && !identities.data?.length && !result) return null;

  return (
    <Card title={t('linkedAccounts')} lead={t('linkedAccountsLead')}>
      {result && <LinkResult {...result} />}
      <List of={identities} empty={t('noLinkedAccounts')}>
        {(identity) => (
          <IdentityRow
            key={identity.id}
            identity={identity}
            provider={providers.find(({ slug }) => slug === identity.provider)}
          />
        )}
      </List>
      {providers.length > 0 && (
        <div className="pn-card-actions">
          {providers.map((provider) => (
            <ActionButton key={provider.slug} action={() => link(provider)}>
              <Link2 /> {t('linkProvider', { provider: provider.name })}
            </ActionButton>
          ))}
        </div>
      )}
    </Card>
  );
}

function LinkResult({ providerName, linked, reason }: NonNullable<LinkAccount['result']>) {
  const t = useTexts(texts);
  const ref = useRef<HTMLDivElement>(null);
  const values = { provider: providerName };

  // The page was loaded anew, and this card is at its foot. A dialog takes the focus as it opens.
  useEffect(() => ref.current?.focus(), []);

  function text() {
    if (linked) return t('linked', values);
    if (reason === 'PROVIDER_DENIED') return t('linkDenied', values);
    return t(reason === 'IDENTITY_TAKEN' ? 'linkTaken' : 'linkFailed', values);
  }

  return (
    <div ref={ref} className="pn-card-body" tabIndex={-1}>
      <Notice tone={linked ? 'good' : 'danger'}>{text()}</Notice>
    </div>
  );
}

function IdentityRow(props: { identity: IdentityFragment; provider?: ProviderOptionFragment }) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const { id: identityId, email, createdAt, provider: slug } = props.identity;
  const added = t('added', { date: format.date(createdAt) });

  if (slug === 'sso') {
    const detail = <Details of={[email, added, t('managedByOrganization')]} />;
    return <Row icon={<Building2 />} title={t('singleSignOn')} detail={detail} />;
  }

  // A provider that another application offers, or that was removed, is known only by its slug.
  const provider = props.provider?.name ?? slug;
  const unlink = () =>
    api.unlinkIdentity({ identityId }).then(() => toast(t('unlinked', { provider })));

  return (
    <Row icon={<Link2 />} title={provider} detail={<Details of={[email, added]} />}>
      <ConfirmButton label={t('unlink')} title={t('unlinkTitle', { provider })} action={unlink}>
        <p>{t('unlinkWarning', { provider })}</p>
      </ConfirmButton>
    </Row>
  );
}
