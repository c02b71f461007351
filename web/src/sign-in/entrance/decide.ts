import type { BrowserSessionFragment, Session } from '@postern/client';
import type { PageSettings } from '../../../../src/api/pages/hosted/page-settings.ts';
import { settings } from '../../settings.ts';
import { isNativeUrl } from '../returning.tsx';

export type Prompt = PageSettings['prompt'];

/** What `/login` does about the person who is signed in to this browser. */
export type Decision = 'continue' | 'offer' | 'signInAgain' | 'signInAsOther';

/** Any app on the device can claim a URL scheme, so none is given a session without a click. */
function returnsToNativeApp(): boolean {
  return settings.handOver !== undefined && isNativeUrl(settings.handOver.redirectUrl);
}

export function decide(
  known: BrowserSessionFragment,
  session: Session | null | undefined,
  prompt: Prompt,
): Decision {
  const hinted = settings.loginHint?.trim().toLowerCase() ?? known.email;
  if (hinted !== known.email && prompt !== 'select_account') return 'signInAsOther';

  const isUsable = known.status === 'READY' || known.status === 'SIGNED_OUT';
  if (prompt === 'login' || !isUsable) return 'signInAgain';

  const wouldReplaceOther = session && session.userId !== known.userId;
  const mustAsk =
    prompt === 'select_account' ||
    known.status === 'SIGNED_OUT' ||
    settings.startsWithSignUp ||
    wouldReplaceOther ||
    returnsToNativeApp();
  return mustAsk ? 'offer' : 'continue';
}
