import { settings } from '../../settings.ts';

const NAME = `postern.continued.${settings.applicationId ?? 'default'}`;

const MAX_CONTINUATIONS = 4;
const WINDOW_MILLISECONDS = 60_000;
const TURN_MILLISECONDS = 5000;

/**
 * Counts one continuation without a prompt, and says whether there were few enough. An application that
 * cannot keep its session would otherwise send the tab back and forth for ever.
 */
export function mayContinueByItself(): boolean {
  try {
    const times: number[] = JSON.parse(sessionStorage.getItem(NAME) ?? '[]');
    const recent = times.filter((time) => time > Date.now() - WINDOW_MILLISECONDS);
    if (recent.length >= MAX_CONTINUATIONS) return false;

    sessionStorage.setItem(NAME, JSON.stringify([...recent, Date.now()]));
    return true;
  } catch {
    return false;
  }
}

/**
 * An application's tabs share its cookies, so those that arrive together must continue one after
 * another. A turn lasts until the tab has left the page, or for a few seconds.
 */
export function waitForTurn(): Promise<void> {
  return new Promise((begin) => {
    const hold = () => {
      begin();
      return new Promise((end) => setTimeout(end, TURN_MILLISECONDS));
    };
    // Web Locks need a secure context.
    if (navigator.locks) navigator.locks.request(NAME, hold).catch(() => begin());
    else begin();
  });
}
