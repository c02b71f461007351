import { LogOut } from 'lucide-react';
import { useData } from '../../data/use-data.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { ActionButton } from '../../ui/forms/buttons.tsx';
import { texts } from '../texts.ts';

/** Drawn only while another application shares the sign-in, since "Sign out" does as much otherwise. */
export function SignOutOfAll({ className, onSignOut }: { className: string; onSignOut?(): void }) {
  const t = useTexts(texts);
  const { signOutOfBrowser } = usePostern();
  const isShared = useData(['sharesBrowserSession'], (api) => api.sharesBrowserSession()).data;
  if (!isShared) return null;

  return (
    <ActionButton className={className} action={() => signOutOfBrowser().then(onSignOut)}>
      <LogOut /> {t('signOutOfAll')}
    </ActionButton>
  );
}
