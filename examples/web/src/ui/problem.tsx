import { PosternError } from '@postern/client';
import { CircleAlert } from 'lucide-react';
import { fromNow } from './time.ts';

/** Messages for failed redirect flows, which return only a reason and no message. */
const REASONS: Record<string, string> = {
  PROVIDER_DENIED: 'The sign-in was cancelled at the provider.',
  PROVIDER_UNAVAILABLE: 'The provider cannot be reached. Try again in a moment.',
  EMAIL_MISSING: 'The provider gave no email address.',
  BROWSER_MISMATCH: 'The sign-in began in another browser, or cookies are blocked.',
};

function explain(error: unknown): string {
  if (!(error instanceof Error)) return 'Something went wrong.';
  if (!(error instanceof PosternError)) return error.message;

  if (error.code === 'RATE_LIMITED' && error.retryAfter) {
    return `Too many tries. Try again ${fromNow(Date.now() + error.retryAfter * 1000)}.`;
  }
  return REASONS[error.reason ?? ''] ?? error.message;
}

export function Problem({ error }: { error: unknown }) {
  if (!error) return null;

  return (
    <p className="alert" role="alert">
      <CircleAlert /> {explain(error)}
    </p>
  );
}

/** Shows a loading placeholder, or the error, for a query that has no data yet. */
export function Pending({ error }: { error?: unknown }) {
  if (error) return <Problem error={error} />;
  return <div className="skeleton" role="progressbar" aria-label="Loading" />;
}
