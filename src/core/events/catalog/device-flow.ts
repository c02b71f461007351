export const deviceFlowEvents = {
  'device_flow.approved':
    'The user allowed the request behind a code. Has `clientId` and `sessionId`.',
  'device_flow.code_refused':
    'A code was entered that is `unknown`, `expired` or `used`, or was `rate_limited`, as `cause` says.',
};
