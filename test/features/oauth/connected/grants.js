import { expect } from 'vitest';
import { findBrowserSession } from '../../../../src/core/browser-sessions/find-browser-session.ts';
import { chooseTarget } from '../../../../src/features/oauth/grants/choose-target.ts';
import { openGrant } from '../../../../src/features/oauth/grants/open-grant.ts';
import { backChannel, outcome } from '../../../kit/areas/provider/token.js';
import { asOperator } from '../../../kit/areas/superadmin.js';

/** Gives the new tokens, or null if the grant is over. */
export async function refresh(postern, client, { refreshToken }) {
  const answer = await backChannel(postern, client).refresh(refreshToken);
  if (outcome(answer) === '400 invalid_grant') return null;

  expect(outcome(answer)).toBe('200');
  return { refreshToken: answer.body.refresh_token };
}

/** Tries for a grant with the consent that there is. Gives `granted`, or the reason for refusing. */
export async function authorize(postern, browser, client, { organizationId = null } = {}) {
  const call = { ...(await asOperator(postern)), actor: { kind: 'anonymous' }, client };
  const { access } = await chooseTarget(postern.runtime, client, { scope: 'openid' });
  const request = { resourceId: null, access, detached: false, pendingSeconds: 120 };

  return openGrant(
    call,
    await findBrowserSession(call, browser.token),
    request,
    organizationId,
  ).then(
    () => 'granted',
    (error) => error.details?.reason ?? Promise.reject(error),
  );
}
