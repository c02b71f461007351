import { settings } from '../settings.ts';

/** A request of the application's that arrived in this browser, in any tab. */
interface BegunFlow {
  /** Its PKCE challenge, or the token of an OAuth client's request. */
  codeChallenge: string;
  url: string;
  begunAt: number;
  finished?: boolean;
}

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

export function findBegun(codeChallenge: string): BegunFlow | undefined {
  return readFlows().find((flow) => flow.codeChallenge === codeChallenge);
}

export function noteBegun(codeChallenge: string): void {
  writeFlows([{ codeChallenge, url: settings.ownUrl, begunAt: Date.now() }, ...readFlows()]);
}

export function noteFinished(codeChallenge: string): void {
  writeFlows(
    readFlows().map((flow) =>
      flow.codeChallenge === codeChallenge ? { ...flow, finished: true } : flow,
    ),
  );
}

/** The page of the latest request, if that is recent and still waits for a sign-in. */
export function unfinishedUrl(): string | undefined {
  const [latest] = readFlows();
  const waits = latest && !latest.finished && Date.now() < latest.begunAt + RESUMABLE_MILLISECONDS;
  return waits ? latest.url : undefined;
}
