import { Download } from 'lucide-react';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { saveFile } from '../../ui/feedback/save-file.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { texts } from '../texts.ts';
import { DeleteCard } from './delete-card.tsx';

export function DataSection() {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();

  async function download() {
    const { data } = await api.exportMyData();
    const name = `account-${new Date().toISOString().slice(0, 10)}.json`;

    saveFile(name, 'application/json', JSON.stringify(data, null, 2));
    toast(t('exported', { name }));
  }

  const button = (
    <ActionButton action={download}>
      <Download /> {t('download')}
    </ActionButton>
  );

  return (
    <>
      <Card title={t('export')} lead={t('exportLead')} action={button} />
      <DeleteCard />
    </>
  );
}
