import type { Outbound } from '../../../platform/outbound/outbound.ts';
import { oidc } from './oidc.ts';
import type { Provider, ProviderSettings } from './provider.ts';

export function google(outbound: Outbound, settings: ProviderSettings): Provider {
  return oidc(outbound, settings, {
    userInfo: false,
    issuers: (issuer) => [issuer, issuer.replace(/^https?:\/\//, '')],

    // Google verifies an outside address once, and it may have changed hands since. It knows who
    // holds an address today only when it hosts the mailbox: Gmail, or Workspace (`hd`).
    profile: ({ email, email_verified, hd }) => ({
      emailVouched:
        email !== null && !!email_verified && (/@(gmail|googlemail)\.com$/i.test(email) || !!hd),
    }),
  });
}
