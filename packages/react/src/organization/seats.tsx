import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { useSeats } from './hooks/use-seats.ts';
import { texts } from './texts.ts';

/** Says how many seats are taken, if the plan limits them. */
export function useSeatsText(): string | undefined {
  const t = useTexts(texts);
  const { seats } = useSeats();

  return seats ? t('seatsUsed', { used: seats.used, limit: seats.limit }) : undefined;
}

/** Tells those who could invite why nobody can join, and what to do. */
export function FullNotice() {
  const t = useTexts(texts);
  const { organization, can } = useOrganization();
  const { seats } = useSeats();
  if (!organization || !seats?.full || !can('members.invite')) return null;

  const { name } = organization;
  return (
    <Notice tone="warning">{t(seats.used > seats.limit ? 'overFull' : 'full', { name })}</Notice>
  );
}
