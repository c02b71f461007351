import type { Config } from '../../../platform/config/read-config.ts';
import { isLoopback } from '../../http/local-request.ts';

export const INBOX_PATH = '/inbox';

/**
 * Returns the development inbox's URL, or null if it is off. Its links open every account, so it is
 * off when the public URL is not a loopback host. Such a URL implies a proxy or a tunnel, whose
 * requests can look local.
 */
export function inboxUrl(config: Config): string | null {
  const isUsed = !config.production && !config.smtpUrl;
  const isPrivate = isLoopback(new URL(config.publicUrl).hostname);

  return isUsed && isPrivate ? config.baseUrl + INBOX_PATH : null;
}
