import { useTexts } from '../texts/use-texts.ts';
import { useToast } from '../ui/feedback/toast.tsx';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { texts } from './texts.ts';

export function ResendButton({ send }: { send(): Promise<unknown> }) {
  const t = useTexts(texts);
  const toast = useToast();

  return (
    <ActionButton className="pn-link" action={() => send().then(() => toast(t('resent')))}>
      {t('resend')}
    </ActionButton>
  );
}
