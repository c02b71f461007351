// What the tabs of one browser know of each other's sign-ins. Each function is about this page's own.
import { settings } from '../settings.ts';

/** A sign-in that has arrived at `/login` in this browser, in any tab. */
interface BegunFlow {
  /** The application's PKCE challenge, or the token of an OAuth client's request. */
  id: string;
  url: string;
  /** Since when the pages of emailed links lead back to it. */
  resumableAt?: number;
  /** Whether a magic link has brought it here from the browser in which it began. */
  isFromElsewhere?: boolean;
  finished?: boolean;
}

/** The id of a sign-in that no application and no client has asked for. */
const PLAIN = 'plain';

const ID = settings.authorization?.token ?? settings.handOver?.codeChallenge ?? PLAIN;
const KEY = `postern.login.${settings.applicationId ?? 'default'}`;
const MAX_FLOWS = 10;
const RESUMABLE_MILLISECONDS = 60 * 60_000;

function readFlows(): BegunFlow[] {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? '[]');
  } catch {
    return [];
  }
}

function writeFlows(flows: BegunFlow[]): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(flows.slice(0, MAX_FLOWS)));
  } catch {
    // Without storage, each tab counts as another browser.
  }
}

export function findBegun(): BegunFlow | undefined {
  return readFlows().find(({ id }) => id === ID);
}

export function noteBegun(facts: Omit<BegunFlow, 'id' | 'url'> = {}): void {
  const others = readFlows().filter(({ id }) => id !== ID);
  writeFlows([{ ...facts, id: ID, url: settings.ownUrl }, ...others]);
}

/** From now on, the pages of emailed links lead back to this sign-in and to no earlier one. */
export function noteAwaitingMail(): void {
  const begun = findBegun();
  if (begun || ID === PLAIN) noteBegun({ ...begun, resumableAt: Date.now() });
}

export function noteFinished(): void {
  writeFlows(readFlows().map((flow) => (flow.id === ID ? { ...flow, finished: true } : flow)));
}

/** Calls `listener` when another tab has answered the request. Gives the function that stops it. */
export function onFinishedInOtherTab(listener: () => void): () => void {
  const check = () => findBegun()?.finished && listener();
  addEventListener('storage', check);
  return () => removeEventListener('storage', check);
}

/** The page of the request that an emailed link belongs to, if that is recent and still waits. */
export function unfinishedUrl(): string | undefined {
  const since = Date.now() - RESUMABLE_MILLISECONDS;
  const latest = readFlows().find(({ resumableAt = 0 }) => resumableAt > since);
  return latest && latest.id !== PLAIN && !latest.finished ? latest.url : undefined;
}
