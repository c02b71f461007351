import { Plus } from 'lucide-react';
import { useState } from 'react';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Card } from '../ui/layout/card.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { List } from '../ui/layout/rows.tsx';
import { NewKeyForm } from './key-forms.tsx';
import { KeyRow } from './key-row.tsx';
import { texts } from './texts.ts';
import { type ApiKey, useApiKeys } from './use-api-keys.ts';

export function ApiKeysSection() {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const keys = useApiKeys();
  const [creating, setCreating] = useState<{ replaces?: ApiKey }>();

  const stopCreating = () => setCreating(undefined);

  const create = can('api_keys.manage') && (
    <button type="button" className="pn-button pn-primary" onClick={() => setCreating({})}>
      <Plus /> {t('create')}
    </button>
  );

  return (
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
          <NewKeyForm keys={keys} replaces={creating.replaces} onClose={stopCreating} />
        </Dialog>
      )}
    </Card>
  );
}
