import { OrganizationSwitcher, SignedIn, SignedOut, SignIn, UserButton } from '@postern/react';
import { Notes } from './notes.tsx';

const inboxUrl: string | undefined = import.meta.env.VITE_INBOX_URL;

export function App() {
  return (
    <>
      <header className="bar">
        <img src="/logo.svg" alt="Acme" />
        <SignedIn>
          <OrganizationSwitcher />
          <UserButton />
        </SignedIn>
      </header>

      <main>
        <SignedOut>
          <SignIn />
        </SignedOut>
        <SignedIn>
          <Notes />
        </SignedIn>
      </main>

      {inboxUrl && (
        <footer>
          <a href={inboxUrl} target="_blank" rel="noreferrer">
            Development inbox
          </a>
        </footer>
      )}
    </>
  );
}
