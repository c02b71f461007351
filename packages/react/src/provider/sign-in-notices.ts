import type { Connection, SignInNotice } from './connection.ts';

/**
 * Has the provider show something that came with a sign-in, and resolves once it has been read. A
 * `<SignIn>` cannot show it itself, since `<SignedOut>` removes it as soon as the session opens.
 */
export function tell({ notice }: Connection, content: Omit<SignInNotice, 'dismiss'>) {
  return new Promise<void>((dismiss) => notice.set({ ...content, dismiss })).finally(() =>
    notice.set(null),
  );
}

/** Counts `work` as a sign-in of this tab that is not finished, even if its session is open. */
export async function whileSigningIn<Result>(
  { signingIn }: Connection,
  work: () => Promise<Result>,
): Promise<Result> {
  signingIn.set(signingIn.get() + 1);
  try {
    return await work();
  } finally {
    signingIn.set(signingIn.get() - 1);
  }
}
