import { useEffect, useLayoutEffect } from 'react';
import { useKeptFlow } from '../../../packages/react/src/sign-in/flow/use-kept-flow.ts';
import { settings } from '../settings.ts';

export const FIRST = settings.startsWithSignUp ? 'signUp' : 'signIn';
const LATER_STEP = 'laterStep';

/** Whether a link or a redirect has led here, as opposed to a reload or a press of Back. */
export function isFollowed(): boolean {
  const [entry] = performance.getEntriesByType('navigation');
  return entry instanceof PerformanceNavigationTiming && entry.type === 'navigate';
}

/** Whether a link has asked for the first step, which a reload of that link's page does not. */
function isNewVisit(): boolean {
  const { loginHint, startsWithSignUp, handOver } = settings;
  return isFollowed() && Boolean(loginHint || startsWithSignUp || handOver?.isArriving);
}

/**
 * Ties the steps to the browser's history. All steps after the first share one entry, so Back leads
 * to the first step and not off the page.
 */
export function useStepHistory(): void {
  const { step, setStep } = useKeptFlow(FIRST);
  const name = step?.name;
  const isLater = name !== undefined && name !== FIRST;

  // biome-ignore lint/correctness/useExhaustiveDependencies: a page is visited once.
  useLayoutEffect(() => {
    if (isNewVisit()) setStep(null);
  }, []);

  useEffect(() => {
    const isInLaterEntry = history.state === LATER_STEP;
    if (isLater && !isInLaterEntry) history.pushState(LATER_STEP, '');
    if (name === FIRST && isInLaterEntry) history.back();
  }, [name, isLater]);

  useEffect(() => {
    const goBack = () => isLater && history.state !== LATER_STEP && setStep(null);
    addEventListener('popstate', goBack);
    return () => removeEventListener('popstate', goBack);
  });
}
