import type { Call } from '../../../core/call/call.ts';
import { OperatorError, PosternError } from '../../../platform/errors/errors.ts';
import { runAsOperator } from '../../run-as-operator.ts';

/** The options that set the fields of a client or a resource. */
const OPTIONS: Record<string, string> = {
  redirectUrls: '--redirect-url',
  postLogoutRedirectUrls: '--post-logout-url',
  backchannelLogoutUrl: '--backchannel-logout-url',
  grantTypes: '--grant-type',
  scopes: '--scope',
  personalScopes: '--scope',
  permissions: '--permission',
  defaultResource: '--default-resource',
  jwks: '--jwks-file',
  jwksUrl: '--jwks-url',
  homepageUrl: '--homepage-url',
  termsUrl: '--terms-url',
  privacyUrl: '--privacy-url',
  overlapSeconds: '--overlap',
};

/** Turns a path such as `redirectUrls.1` into "--redirect-url (number 2)". */
function optionOf(path: string): string {
  const [field = '', ...inner] = path.split('.');
  const index = Number(inner.find((part) => /^\d+$/.test(part)) ?? 0);
  const option = OPTIONS[field] ?? field;

  return index > 0 ? `${option} (number ${index + 1})` : option;
}

/** Runs a command whose errors name the options that were typed, and not the API's fields. */
export function runWithOptions(work: (call: Call) => Promise<void>): Promise<void> {
  return runAsOperator(work).catch((error: unknown) => {
    if (!(error instanceof PosternError) || !error.details.fields) throw error;

    const problems = error.details.fields.map((one) => `${optionOf(one.field)}: ${one.message}`);
    throw new OperatorError(problems.join(' '));
  });
}
