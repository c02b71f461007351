import { Download } from 'lucide-react';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { texts } from '../texts.ts';
import { DeleteCard } from './delete-card.tsx';

/** Some browsers read the file only after their "Save as" question has been answered. */
const FILE_KEPT_MILLISECONDS = 10 * 60_000;

function saveJson(name: string, data: unknown): void {
  const file = new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' });
  const href = URL.createObjectURL(file);

  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), FILE_KEPT_MILLISECONDS);
}

export function DataSection() {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();

  async function download() {
    const { data } = await api.exportMyData();
    const name = `account-${new Date().toISOString().slice(0, 10)}.json`;

    saveJson(name, data);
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
