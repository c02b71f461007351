import type { UserFragment } from '@postern/client';
import { IdCard } from 'lucide-react';
import { useState } from 'react';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { DialogButton } from '../../ui/forms/buttons.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';

export function NameRow({ user }: { user: UserFragment }) {
  const t = useTexts(texts);

  return (
    <Row icon={<IdCard />} title={t('name')} detail={user.displayName ?? t('noName')}>
      <DialogButton label={t('changeName')} title={t('changeName')}>
        {(close) => <NameForm saved={user.displayName ?? ''} close={close} />}
      </DialogButton>
    </Row>
  );
}

/** Until the person types, the field follows the saved name, and saving writes nothing. */
function NameForm({ saved, close }: { saved: string; close(): void }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const [typed, setTyped] = useState<string>();

  async function save() {
    if (typed !== undefined) {
      await api.updateProfile({ displayName: typed.trim() || null });
      toast(t('nameSaved'));
    }
    close();
  }

  return (
    <Form submit={t('save')} onSubmit={save} onCancel={close}>
      <Field
        name="displayName"
        label={t('name')}
        autoComplete="name"
        required={false}
        value={typed ?? saved}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
    </Form>
  );
}
