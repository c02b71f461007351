import type { MemberFragment as Member } from '@postern/client';
import { useTexts } from '../../texts/use-texts.ts';
import { texts } from '../texts.ts';

/** Gives a function that names a member. The address of a suspended one may be hidden. */
export function useMemberName(): (member: Member) => string {
  const t = useTexts(texts);
  return ({ displayName, email }) => displayName || email || t('hiddenMember');
}
