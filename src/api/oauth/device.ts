import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Runtime } from '../../db/runtime.ts';
import {
  deviceAuthorization,
  startDeviceFlow,
} from '../../features/oauth/device/start-device-flow.ts';
import { json } from '../rest/openapi/operation.ts';
import { formRoute } from './form/form-route.ts';

const optional = (description: string) => z.string().optional().describe(description);

const parameters = z.object({
  scope: optional('What the device asks for.'),
  resource: optional('The URL of the API that the token is for.'),
  organization: optional('The id or the slug of the organization to act in.'),
  login_hint: optional('An address to fill in.'),
  ui_locales: optional('Languages for the screens, the best first.'),
  acr_values: optional('Asks for a second factor, as at the authorization endpoint.'),
  max_age: optional('The seconds since the person last authenticated, at most.'),
  nonce: optional('Comes back in the ID token.'),
});

export function deviceRoutes(app: FastifyInstance, runtime: Runtime): void {
  formRoute(app, runtime, {
    endpoint: 'deviceAuthorization',
    id: 'startDeviceFlow',
    summary: 'Gives a device without a browser a code for a person to enter',
    parameters,
    answer: json('The codes, and where to enter one.', deviceAuthorization),
    handle: startDeviceFlow,
  });
}
