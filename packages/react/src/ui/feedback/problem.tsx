import { PosternError } from '@postern/client';
import { useEffect, useState } from 'react';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { texts } from '../texts.ts';
import { Notice } from './notice.tsx';

/** A problem that a screen found by itself. Its message is shown as it is, so translate it. */
export class ScreenError extends Error {}

/** Gives a function that puts any error into words. Postern's own messages arrive translated. */
export function useErrorText(): (error: unknown) => string {
  const t = useTexts(texts);
  const format = useFormat();

  return (error) => {
    if (error instanceof ScreenError) return error.message;
    if (!(error instanceof PosternError)) return t('unexpected');

    const { code, reason, requestId, retryAfter, fields } = error;
    if (code === 'NETWORK_ERROR') return t('offline');
    if (code === 'CANCELLED') return t('passkeyCancelled');
    if (code === 'PASSKEY_FAILED') return t('passkeyFailed');
    if (reason === 'InvalidStateError') return t('passkeyExists');
    if (reason === 'PERMISSION_REQUIRED') return t('notAllowed');
    if (code === 'UNAVAILABLE' && !retryAfter) return t('unavailable');
    if (code === 'RATE_LIMITED' && retryAfter) {
      return t('rateLimited', { when: format.fromNow(Date.now() + retryAfter * 1000 + 100) });
    }
    if (code === 'INTERNAL_SERVER_ERROR') {
      return requestId ? t('unexpectedWithReference', { id: requestId }) : t('unexpected');
    }
    return fields.map(({ message }) => message).join(' ') || error.message;
  };
}

/** Shows an error, if there is one. */
export function Problem({ error, retry }: { error: unknown; retry?(): Promise<unknown> }) {
  const t = useTexts(texts);
  const errorText = useErrorText();
  const [retrying, setRetrying] = useState(false);

  useEffect(() => {
    const isExpected = error instanceof PosternError || error instanceof ScreenError;
    if (error && !isExpected) console.error(error);
  }, [error]);

  if (!error) return null;

  function tryAgain() {
    setRetrying(true);
    void retry?.().finally(() => setRetrying(false));
  }

  const action = retry && (
    <button type="button" className="pn-button" aria-disabled={retrying} onClick={tryAgain}>
      {t('tryAgain')}
    </button>
  );
  return (
    <Notice tone="danger" action={action}>
      {errorText(error)}
    </Notice>
  );
}
