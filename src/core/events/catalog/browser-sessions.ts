export const browserSessionEvents = {
  'browser_session.opened':
    'A sign-in on the hosted pages was kept for other applications. Has `browserSessionId` and `sessionId`.',
  'browser_session.closed':
    'A browser must sign in again to enter an application. Has `browserSessionId` and `reason`.',
};
