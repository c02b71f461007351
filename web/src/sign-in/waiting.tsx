import { useTexts } from '../../../packages/react/src/texts/use-texts.ts';
import { texts } from '../../../packages/react/src/ui/texts.ts';

/** Shows nothing at first, so that a page which goes on by itself does not flash. */
export function Waiting() {
  const t = useTexts(texts);
  return <div className="pn-waiting" role="progressbar" aria-label={t('loading')} />;
}
