import '@postern/react/styles.css';
import './styles.css';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { postern, posternUrl } from '../lib/postern.ts';
import { Account, Provider } from './session.tsx';

export const metadata = { title: 'Notes', icons: 'data:,' };

export default async function Layout({ children }: { children: ReactNode }) {
  const { session } = await postern.auth();
  const url = process.env.POSTERN_BROWSER_URL ?? `${posternUrl}/graphql`;

  return (
    <html lang="en">
      <body>
        <Provider url={url} pagesUrl={posternUrl} serverSession={session}>
          <header>
            <nav>
              <Link href="/">Home</Link>
              <Link href="/notes">Notes</Link>
              <Link href="/admin">Admin</Link>
            </nav>
            <Account />
          </header>
          {/* Nothing of one organization stays on screen in the next, not even a refusal. */}
          <main key={session?.organizationId}>{children}</main>
        </Provider>
      </body>
    </html>
  );
}
