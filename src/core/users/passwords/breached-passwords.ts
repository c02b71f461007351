import { hash } from 'node:crypto';
import { createOutbound } from '../../../platform/outbound/outbound.ts';
import type { Call } from '../../call/call.ts';

const TIMEOUT_MILLISECONDS = 2000;
const PREFIX_LENGTH = 5;
const ROW = /^([0-9a-f]{35}):(\d+)\s*$/gim;

/**
 * Returns the suffixes of the breached hashes that start with `prefix`. Rows with a count of 0 are
 * padding, and are skipped.
 */
async function fetchRange(baseUrl: string, prefix: string): Promise<string[]> {
  const url = new URL(`${baseUrl.replace(/\/$/, '')}/range/${prefix}`);

  // Allow a private host here, since the operator configured it and it may be an internal mirror.
  const outbound = createOutbound([url.hostname]);
  try {
    const response = await outbound.fetch(url, {
      headers: { 'add-padding': 'true', 'user-agent': 'Postern' },
      timeoutMs: TIMEOUT_MILLISECONDS,
    });
    const rows = [...(await response.text()).matchAll(ROW)];
    if (!response.ok || rows.length === 0) {
      throw new Error(`${url.host} answered HTTP ${response.status} with no range.`);
    }
    return rows.flatMap(([, suffix = '', count]) =>
      Number(count) > 0 ? suffix.toUpperCase() : [],
    );
  } finally {
    await outbound.close();
  }
}

/**
 * Checks a password with Pwned Passwords, which sees only five hex digits of its hash. If the
 * service is down the password passes, so that its outage does not stop users from signing up or
 * from replacing a stolen password.
 */
export async function isBreached(call: Call, password: string): Promise<boolean> {
  const digest = hash('sha1', password.normalize('NFC'), 'hex').toUpperCase();

  try {
    const range = await fetchRange(call.config.pwnedPasswordsUrl, digest.slice(0, PREFIX_LENGTH));
    return range.includes(digest.slice(PREFIX_LENGTH));
  } catch (err) {
    call.log.warn({ err }, 'Pwned Passwords is unavailable, so a password went unchecked');
    return false;
  }
}
