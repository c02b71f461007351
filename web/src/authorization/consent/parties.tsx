import type { ConsentNeededFragment } from '@postern/client';
import { Person } from '../../../../packages/react/src/account/person.tsx';
import { Identity } from '../../../../packages/react/src/organization/identity.tsx';
import { texts as organizationTexts } from '../../../../packages/react/src/organization/texts.ts';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { useWithPicture } from '../account.tsx';
import { texts } from '../texts.ts';
import type { Flow } from '../use-authorization.ts';

/** The account and the organization that the client would use, each with a way to change it. */
export function Parties({ flow, step }: { flow: Flow; step: ConsentNeededFragment }) {
  const { account, organization, mayChooseOrganization } = step;
  const t = useTexts(texts);
  const organizationText = useTexts(organizationTexts);
  const user = useWithPicture(account);

  return (
    <ul className="pn-parties">
      <li>
        <Person user={user} />
        <button
          type="button"
          className="pn-link"
          aria-label={t('switchAccountLabel')}
          onClick={flow.switchAccount}
        >
          {t('switchAccount')}
        </button>
      </li>
      {(organization || mayChooseOrganization) && (
        <li>
          {organization ? (
            <Identity name={organization.name} detail={t('organization')} />
          ) : (
            <span className="pn-muted">{organizationText('none')}</span>
          )}
          {mayChooseOrganization && (
            <button
              type="button"
              className="pn-link"
              aria-label={t('changeOrganizationLabel')}
              onClick={() => flow.offerOrganizations(organization?.id)}
            >
              {t('changeOrganization')}
            </button>
          )}
        </li>
      )}
    </ul>
  );
}
