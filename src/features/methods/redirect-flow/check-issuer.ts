import type { Call } from '../../../core/call/call.ts';
import { randomToken } from '../../../platform/crypto/tokens.ts';
import { badInput, PosternError } from '../../../platform/errors/errors.ts';
import { connectProvider } from '../providers/connect-provider.ts';
import type { ProviderSettings } from '../providers/provider.ts';

/** People paste the discovery document's URL as often as the issuer. */
export function toIssuer(typed: string): string {
  return typed.trim().replace(/\/\.well-known\/openid-configuration$/, '');
}

/** Tries an issuer as a sign-in would, so that its admin hears of a mistake before anyone else. */
export async function checkIssuer(call: Call, settings: ProviderSettings): Promise<void> {
  const problem = call.outbound.findUrlProblem(settings.issuer);
  if (problem) throw badInput('issuer', `The URL ${problem}.`);
  if (/[?#\s]/.test(settings.issuer)) throw badInput('issuer', 'Must have no query or fragment.');

  const unused = randomToken();
  const checks = {
    callbackUrl: call.config.baseUrl,
    state: unused,
    nonce: unused,
    codeVerifier: unused,
  };

  try {
    await connectProvider(call.outbound, settings).authorizationUrl(checks);
  } catch (error) {
    if (!(error instanceof PosternError)) throw error;
    throw badInput('issuer', `OpenID discovery failed. ${error.cause}`);
  }
}
