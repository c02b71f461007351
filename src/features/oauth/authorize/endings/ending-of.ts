import type { Flow } from '../flow.ts';
import { type DeviceAnswered, deviceEnding } from './device-ending.ts';
import type { Ending } from './ending.ts';
import { type AuthorizationRedirect, redirectEnding } from './redirect-ending.ts';

export type LastStep = AuthorizationRedirect | DeviceAnswered;

export function endingOf(flow: Flow): Ending<LastStep> {
  const { ending } = flow.request;

  switch (ending.kind) {
    case 'redirect':
      return redirectEnding(flow, ending);
    case 'device':
      return deviceEnding(ending);
  }
}
