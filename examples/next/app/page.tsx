import { SignedIn, SignedOut } from '@postern/react';
import Link from 'next/link';

export default function Home() {
  return (
    <>
      <h1>Postern with Next.js</h1>
      <SignedIn>
        <p>
          You are signed in. <Link href="/notes">Open your notes</Link>.
        </p>
      </SignedIn>
      <SignedOut>
        <p>You are signed out. Anyone may see this page, but the notes need an account.</p>
      </SignedOut>
    </>
  );
}
