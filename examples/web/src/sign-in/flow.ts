import type { SignUpMutation } from '@postern/client';
import { createContext, use } from 'react';

export type SignInResult = SignUpMutation['signUp'];

interface Flow {
  /** Takes the result of any sign-in method, and shows the next step or opens the app. */
  advance(result: SignInResult): void;
  restart(): void;
  /** The address that was last typed, so that no page asks for it twice. */
  email: string;
  setEmail(email: string): void;
}

export const FlowContext = createContext<Flow | null>(null);

export function useFlow(): Flow {
  const flow = use(FlowContext);
  if (!flow) throw new Error('useFlow needs SignInLayout.');
  return flow;
}

const RETURN_KEY = 'return-to';

/**
 * The page to open after signing in. It is kept in `sessionStorage` rather than in a URL, so a
 * crafted link cannot choose it.
 */
export const returnTo = {
  get: () => sessionStorage.getItem(RETURN_KEY) ?? '/',
  set: (path: string) => sessionStorage.setItem(RETURN_KEY, path),
  clear: () => sessionStorage.removeItem(RETURN_KEY),
};
