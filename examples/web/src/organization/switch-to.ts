import { withSecondFactor } from '../factors/with-second-factor.ts';
import { postern } from '../postern.ts';

/**
 * Switches the active organization. This issues a new access token, so every tab and subgraph sees
 * the switch. It also sets the home organization, where the next sign-in starts.
 */
export async function switchTo(organizationId: string): Promise<void> {
  await withSecondFactor(() => postern.api.switchOrganization({ organizationId }));
  await postern.api.setHomeOrganization({ organizationId });
}
