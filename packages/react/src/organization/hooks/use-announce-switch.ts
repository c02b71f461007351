import type { OrganizationFragment as Organization } from '@postern/client';
import { useEffect, useRef } from 'react';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { texts } from '../texts.ts';

/** Says so when another organization takes the place of the one on screen, as another tab can cause. */
export function useAnnounceSwitch(organization: Organization | null): void {
  const t = useTexts(texts);
  const toast = useToast();
  const shownId = useRef<string>(undefined);

  useEffect(() => {
    if (!organization) return;

    const { id, name } = organization;
    if (shownId.current && shownId.current !== id) toast(t('switched', { name }));
    shownId.current = id;
  });
}
