import '@postern/react/styles.css';
import './page.css';
import { PosternProvider, useLocale } from '@postern/react';
import { type ReactNode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { Root } from '../../packages/react/src/ui/layout/root.tsx';
import { container, settings } from './settings.ts';

/** A user's saved language may differ from the one that the server chose for the document. */
function DocumentLanguage() {
  const { locale, direction } = useLocale();

  useEffect(() => {
    document.documentElement.lang = locale;
    document.documentElement.dir = direction;
  }, [locale, direction]);
  return null;
}

/** Every screen has one main heading, already translated, which serves as the tab's title. */
function keepTitle(): void {
  new MutationObserver(() => {
    const heading = container.querySelector('main h1')?.textContent;
    if (heading) document.title = `${heading} · ${settings.applicationName}`;
  }).observe(container, { subtree: true, childList: true, characterData: true });
}

export function drawPage(page: ReactNode): void {
  const { basePath, applicationId, locale } = settings;
  keepTitle();

  // A page that Back restores from memory would show a session that may have been handed over.
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

  createRoot(container).render(
    <PosternProvider url={`${basePath}/graphql`} applicationId={applicationId} locale={locale}>
      <Root>
        <DocumentLanguage />
        {page}
      </Root>
    </PosternProvider>,
  );
}
