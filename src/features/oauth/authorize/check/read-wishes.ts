import type { Call } from '../../../../core/call/call.ts';
import { languagesOf } from '../../../../core/languages/choose-locale.ts';
import { ACR_MFA, ACR_SINGLE_FACTOR } from '../../../../core/oauth/acr.ts';
import type { Client } from '../../../../core/oauth/clients.ts';
import { OAuthError } from '../../../../core/oauth/oauth-error.ts';
import { findLanguage } from '../../../../platform/languages/language-tags.ts';
import { readIdTokenHint } from '../../identity/id-token-hint.ts';
import { type AuthorizationRequest, promptValues } from '../request.ts';
import { type Parameters, readIfSound, readList, readParameter } from './parameters.ts';

export function readPrompt(parameters: Parameters): AuthorizationRequest['prompt'] {
  const given = new Set(readList(parameters, 'prompt'));
  const prompt = promptValues.filter((value) => given.has(value));

  if (prompt.length < given.size) {
    throw new OAuthError('invalid_request', `prompt may hold only: ${promptValues.join(', ')}.`);
  }
  if (prompt.includes('none') && prompt.length > 1) {
    throw new OAuthError('invalid_request', 'prompt=none must stand alone.');
  }
  return prompt;
}

export function readMaxAge(parameters: Parameters): number | undefined {
  const maxAge = readParameter(parameters, 'max_age');
  if (maxAge === undefined) return undefined;
  if (/^\d+$/.test(maxAge)) return Number(maxAge);

  throw new OAuthError('invalid_request', 'max_age must be a whole number of seconds.');
}

/** Any of the listed values will do, and those of other providers are ignored. */
export function readNeedsMfa(parameters: Parameters): boolean {
  const values = readList(parameters, 'acr_values');
  return values.includes(ACR_MFA) && !values.includes(ACR_SINGLE_FACTOR);
}

export async function readHintedUser(
  call: Call,
  client: Client,
  parameters: Parameters,
): Promise<string | undefined> {
  const token = readParameter(parameters, 'id_token_hint');
  if (!token) return undefined;

  const hint = await readIdTokenHint(call, token);
  if (hint?.clientId === client.publicId) return hint.userId;

  throw new OAuthError('invalid_request', 'id_token_hint is not an ID token of this client.');
}

/** Returns the first of `ui_locales` that the application has, if any. */
export function readLocale({ application }: Call, parameters: Parameters): string | undefined {
  const wishes = readIfSound(parameters, 'ui_locales')?.split(' ') ?? [];
  return findLanguage(wishes, languagesOf(application));
}
