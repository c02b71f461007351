import { Plus } from 'lucide-react';
import { useState } from 'react';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { ShownOnce } from '../ui/feedback/shown-once.tsx';
import { Card } from '../ui/layout/card.tsx';
import { CatchFocus } from '../ui/layout/catch-focus.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { List } from '../ui/layout/rows.tsx';
import { NewKeyForm } from './key-forms.tsx';
import { KeyRow } from './key-row.tsx';
import { texts } from './texts.ts';
import { type ApiKey, type CreatedApiKey, useApiKeys } from './use-api-keys.ts';

export function ApiKeysSection() {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const keys = useApiKeys();
  const [creating, setCreating] = useState<{ replaces?: ApiKey }>();
  // The secret is kept outside the form, which may have been closed before the answer came.
  const [created, setCreated] = useState<CreatedApiKey & { replaces?: ApiKey }>();

  const stopCreating = () => setCreating(undefined);
  const forgetSecret = () => setCreated(undefined);
  const create = can('api_keys.manage') && (
    <button type="button" className="pn-button pn-primary" onClick={() => setCreating({})}>
      <Plus /> {t('create')}
    </button>
  );

  return (
    <CatchFocus>
      <Card
        title={t(keys.onlyOwn ? 'own' : 'all')}
        lead={keys.onlyOwn && t('onlyOwn')}
        action={create}
      >
        <List of={keys} empty={t('empty')}>
          {(apiKey) => (
            <KeyRow
              key={apiKey.id}
              keys={keys}
              apiKey={apiKey}
              onRotate={() => setCreating({ replaces: apiKey })}
            />
          )}
        </List>

        {creating && (
          <Dialog
            title={
              creating.replaces ? t('rotateNamed', { name: creating.replaces.name }) : t('create')
            }
            onClose={stopCreating}
          >
            <NewKeyForm
              keys={keys}
              replaces={creating.replaces}
              onClose={stopCreating}
              onCreated={(answer) => {
                stopCreating();
                setCreated({ ...answer, ...creating });
              }}
            />
          </Dialog>
        )}

        {created && (
          <Dialog title={t('secretTitle', { name: created.apiKey.name })} onClose={forgetSecret}>
            <ShownOnce
              label={t('secret')}
              secret={created.secret}
              warning={t('secretWarning')}
              done={t('secretSaved')}
              onDone={forgetSecret}
            >
              {created.replaces && <p>{t('oldStillWorks', { prefix: created.replaces.prefix })}</p>}
            </ShownOnce>
          </Dialog>
        )}
      </Card>
    </CatchFocus>
  );
}
