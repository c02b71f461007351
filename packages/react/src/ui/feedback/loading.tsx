import type { ReactNode } from 'react';
import type { Loaded } from '../../data/use-data.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { texts } from '../texts.ts';
import { Problem } from './problem.tsx';

export function Skeleton() {
  const t = useTexts(texts);
  return <div className="pn-skeleton" role="progressbar" aria-label={t('loading')} />;
}

/** A placeholder while something loads, or its error with a way to try again. */
export function Pending({ of }: { of: Pick<Loaded<unknown>, 'error' | 'reload'> }) {
  return of.error ? <Problem error={of.error} retry={of.reload} /> : <Skeleton />;
}

/** Draws data once it is there. If reading it again has failed, it says so above. */
export function WhenLoaded<Data>(props: { of: Loaded<Data>; children(data: Data): ReactNode }) {
  const { data, error, reload } = props.of;
  if (data === undefined) return <Pending of={props.of} />;

  return (
    <>
      <Problem error={error} retry={reload} />
      {props.children(data)}
    </>
  );
}
