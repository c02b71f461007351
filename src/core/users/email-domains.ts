import { createRequire } from 'node:module';
import { domainToASCII } from 'node:url';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { PosternError } from '../../platform/errors/errors.ts';
import type { Phrase } from '../../platform/languages/phrase.ts';
import type { Application } from '../applications/application.ts';

let disposable: Set<string> | undefined;

/** The list is loaded when it is first needed, since most servers never need it. */
function disposableDomains(): Set<string> {
  if (disposable) return disposable;

  const list: typeof import('disposable-email-domains-js') = createRequire(import.meta.url)(
    'disposable-email-domains-js',
  );
  disposable = list.disposableEmailBlocklistSet();
  return disposable;
}

/** For `a.example.com`: that domain, `example.com` and `com`. */
function withParents(domain: string): string[] {
  return domain.split('.').map((_, index, labels) => labels.slice(index).join('.'));
}

function refusal(message: Phrase): PosternError {
  return new PosternError('FORBIDDEN', message, { reason: 'EMAIL_DOMAIN_NOT_ALLOWED' });
}

/**
 * Refuses a normalized address that may not sign up for the application. Call it whether or not the
 * address has an account, unless the caller has proven that the address is theirs.
 */
export function checkEmailDomain({ policy }: Application, email: string): void {
  const { allowed, blocked, blockDisposable } = policy.emailDomains;
  const domain = email.slice(email.lastIndexOf('@') + 1);
  const domains = withParents(domain);
  const isIn = (list: string[]) => domains.some((one) => list.includes(one));

  if (isIn(blocked) || (allowed.length > 0 && !isIn(allowed))) {
    throw refusal(errorTexts.emailDomainRefused({ domain }));
  }
  if (!blockDisposable || isIn(allowed)) return;

  if (domains.some((one) => disposableDomains().has(domainToASCII(one)))) {
    throw refusal(errorTexts.emailDisposable());
  }
}
