import { createContext, use } from 'react';
import type { ViewerQuery } from '../generated/operations.ts';

export const ViewerContext = createContext<ViewerQuery | null>(null);

/**
 * Returns the signed-in user and their active organization. `can` only decides what to render,
 * because Postern authorizes each request itself.
 */
export function useViewer() {
  const viewer = use(ViewerContext);
  if (!viewer?.me) throw new Error('useViewer needs Shell.');

  const { organization, permissions } = viewer.capabilities;
  return {
    me: { ...viewer.me, name: viewer.me.displayName ?? viewer.me.email },
    organization,
    organizations: viewer.organizations.nodes,
    can: (permission: string) => permissions.includes(permission),
  };
}

export function useOrganization() {
  const { organization } = useViewer();
  if (!organization) throw new Error('useOrganization needs Requires.');
  return organization;
}
