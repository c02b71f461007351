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
  /** A feature, or several, that the active organization's plan must have. */
  feature?: string | string[];
  /** Drawn for everyone else. */
  fallback?: ReactNode;
  children?: ReactNode;
}

/** Draws its children for those who may see them. It only hides: your server must check too. */
export function Protect({
  permission = [],
  feature = [],
  fallback = null,
  children,
}: ProtectProps) {
  const session = useSession();
  const { can, hasFeature, loading } = useOrganization();
  const met = [...[permission].flat().map(can), ...[feature].flat().map(hasFeature)];

  if (session === undefined || (met.length > 0 && loading)) return null;
  return session && met.every(Boolean) ? children : fallback;
}
