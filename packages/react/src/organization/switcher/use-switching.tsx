import type { MembershipFragment } from '@postern/client';
import { useState } from 'react';
import { hasReason } from '../../data/failures.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { SecondFactorDialog } from '../second-factor.tsx';
import { texts } from '../texts.ts';
import { CreateForm } from './create-form.tsx';

type Membership = Pick<MembershipFragment, 'organizationId' | 'organizationName'>;

export type Switching = ReturnType<typeof useSwitching>;

/** Entering and creating organizations, with the `dialogs` that these may need. */
export function useSwitching(onSwitch?: (organizationId: string | null) => void) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const [task, setTask] = useState<'create' | Membership>();
  const close = () => setTask(undefined);

  async function switchTo(membership: Membership | null) {
    const organizationId = membership?.organizationId ?? null;
    await api.switchOrganization({ organizationId, remember: true });
    close();
    if (membership) toast(t('switched', { name: membership.organizationName }));
    onSwitch?.(organizationId);
  }

  /** `closeMenu` is called before a dialog opens, which then gives the focus back to the menu's button. */
  async function enter(membership: Membership | null, closeMenu?: () => void) {
    try {
      await switchTo(membership);
      closeMenu?.();
    } catch (error) {
      if (!membership || !hasReason(error, 'MFA_REQUIRED')) throw error;
      closeMenu?.();
      setTask(membership);
    }
  }

  const dialogs =
    task === 'create' ? (
      <Dialog title={t('create')} onClose={close}>
        <CreateForm onCreated={onSwitch} onClose={close} />
      </Dialog>
    ) : (
      task && (
        <SecondFactorDialog
          reason={t('mfaToEnter', { name: task.organizationName })}
          onDone={() => switchTo(task)}
          onClose={close}
        />
      )
    );

  return { enter, create: () => setTask('create'), dialogs };
}
