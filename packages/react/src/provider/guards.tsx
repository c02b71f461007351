import type { ReactNode } from 'react';
import { useSession } from '../data/use-session.ts';
import { useOrganization } from '../data/viewer.ts';

/** Draws its children while someone is signed in. */
export function SignedIn({ children }: { children?: ReactNode }) {
  return useSession() ? children : null;
}

/** Draws its children once it is known that nobody is signed in. */
export function SignedOut({ children }: { children?: ReactNode }) {
  return useSession() === null ? children : null;
}

/** Draws its children until it is known whether anyone is signed in. A server draws them too. */
export function SessionLoading({ children }: { children?: ReactNode }) {
  return useSession() === undefined ? children : null;
}

export interface ProtectProps {
  /** A permission, or several, that the user must hold in the active organization. */
  permission?: string | string[];
  /** Drawn for everyone else. */
  fallback?: ReactNode;
  children?: ReactNode;
}

/** Draws its children for those who may see them. It only hides: your server must check too. */
export function Protect({ permission = [], fallback = null, children }: ProtectProps) {
  const session = useSession();
  const { can, loading } = useOrganization();
  const needed = [permission].flat();

  if (session === undefined || (needed.length > 0 && loading)) return null;
  return session && needed.every(can) ? children : fallback;
}
