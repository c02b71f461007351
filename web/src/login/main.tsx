import { drawPage } from '../draw-page.tsx';
import { addressHas, settings } from '../settings.ts';
import { findBegun, noteBegun, unfinishedUrl } from '../sign-in/begun-flows.ts';
import { LoginPage } from './login-page.tsx';

const { handOver, authorization, ownUrl, loginHint } = settings;

/** From here on the address says that the browser has been here, and leaves `state` to providers. */
function settleAddress(): void {
  const url = new URL(location.href);
  url.searchParams.delete('state');
  for (const [name, value] of new URL(ownUrl).searchParams) url.searchParams.set(name, value);
  history.replaceState(null, '', url);
}

if (handOver?.isArriving) {
  noteBegun({ resumableAt: Date.now() });
  settleAddress();
}
if (authorization && !findBegun()) noteBegun({ isFromElsewhere: addressHas('code') });

// The pages that verify an address or reset a password lead here, and know of no request.
const isFromLinkPage =
  !handOver &&
  !authorization &&
  !new URL(ownUrl).searchParams.has('organizationId') &&
  loginHint &&
  document.referrer.startsWith(`${location.origin}/`);
const unfinished = isFromLinkPage && unfinishedUrl();

if (unfinished) location.replace(`${unfinished}&${new URLSearchParams({ loginHint })}`);
else drawPage(<LoginPage />);
