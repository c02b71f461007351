'use client';

import {
  OrganizationSwitcher,
  PosternProvider,
  type PosternProviderProps,
  SignedIn,
  SignedOut,
  UserButton,
} from '@postern/react';
import { useRouter } from 'next/navigation';

/** Has the server draw the page again when the browser signs out or switches organization. */
export function Provider(props: PosternProviderProps) {
  const router = useRouter();
  return <PosternProvider {...props} onSessionChange={() => router.refresh()} />;
}

export function Account() {
  return (
    <div className="account">
      <SignedIn>
        <OrganizationSwitcher />
        <UserButton />
      </SignedIn>
      <SignedOut>
        <a href="/api/postern/sign-in?returnTo=/notes">Sign in</a>
      </SignedOut>
    </div>
  );
}
