import type { Call } from '../../../core/call/call.ts';
import { randomToken } from '../../../platform/crypto/tokens.ts';
import { badInput, PosternError } from '../../../platform/errors/errors.ts';
import { connectProvider } from '../providers/connect-provider.ts';
import type { ProviderSettings } from '../providers/provider.ts';

/** Accepts the discovery document's URL too, since admins often paste that for the issuer. */
export function toIssuer(typed: string): string {
  return typed.trim().replace(/\/\.well-known\/openid-configuration$/, '');
}

/** Runs discovery as a sign-in would, so that the admin sees a mistake before any user does. */
export async function checkIssuer(call: Call, settings: ProviderSettings): Promise<void> {
  const problem = call.outbound.findUrlProblem(settings.issuer);
  if (problem) throw badInput('issuer', problem);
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
