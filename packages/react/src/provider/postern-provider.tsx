import type { Session } from '@postern/client';
import { type ReactNode, useEffect } from 'react';
import { ReturnFailed } from '../hosted/return-failed.tsx';
import { SignInDialogs } from '../sign-in/sign-in-dialogs.tsx';
import { LanguageProvider, type OwnTexts } from '../texts/language.tsx';
import { Toasts } from '../ui/feedback/toast.tsx';
import { Root } from '../ui/layout/root.tsx';
import { type ConnectionOptions, connect } from './connection.ts';
import {
  type ColorScheme,
  ColorSchemeContext,
  ConnectionContext,
  ServerSessionContext,
} from './context.ts';
import { FollowServer } from './follow-server.ts';
import { LinkReturn } from './link-return.ts';
import { finishReturning } from './returning.ts';
import { SetUpHints } from './set-up-hints.tsx';
import { Unreachable } from './unreachable.tsx';

export interface PosternProviderProps extends ConnectionOptions {
  /** A language tag to use in place of the browser's. A user's saved locale still comes first. */
  locale?: string;
  /** Texts of your own, by language and then by id. */
  texts?: OwnTexts;
  /** By default the components follow the system's setting. */
  colorScheme?: ColorScheme;
  /** The session that a server drew the page for, from @postern/verify. Null if signed out. */
  serverSession?: Session | null;
  /** Called when the browser's session is no longer `serverSession`. Have the page drawn again. */
  onSessionChange?: () => void;
  children?: ReactNode;
}

/** Connects the components and hooks inside it to a Postern server. */
export function PosternProvider(props: PosternProviderProps) {
  const { serverSession, onSessionChange, ...rest } = props;
  const { locale, texts, colorScheme = 'system', children, ...options } = rest;
  const connection = connect(options);

  // Children send their first requests before an effect here could run.
  connection.locale.set(locale);

  // While it is mounted, data is read again when the tab comes to the front or back online.
  useEffect(() => {
    connection.queries.mount();
    return () => connection.queries.unmount();
  }, [connection]);

  useEffect(() => void finishReturning(connection.client, connection.returning), [connection]);

  // With another server or application, nothing that was drawn or loaded for this one may stay.
  return (
    <ConnectionContext.Provider key={connection.key} value={connection}>
      <ColorSchemeContext.Provider value={colorScheme}>
        <ServerSessionContext.Provider value={serverSession}>
          <LanguageProvider locale={locale} texts={texts}>
            {children}
            <LinkReturn />
            {serverSession !== undefined && (
              <FollowServer session={serverSession} onChange={onSessionChange} />
            )}
            <Root className="pn-overlays">
              <Unreachable />
              <SetUpHints />
              <SignInDialogs />
              <ReturnFailed />
              <Toasts />
            </Root>
          </LanguageProvider>
        </ServerSessionContext.Provider>
      </ColorSchemeContext.Provider>
    </ConnectionContext.Provider>
  );
}
