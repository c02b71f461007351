import { z } from 'zod';
import { acrValues } from '../../../core/oauth/acr.ts';
import { promptValues } from '../../../features/oauth/authorize/request.ts';
import { type Answer, file, type Operation } from '../../rest/openapi/operation.ts';
import { FORM } from '../form/read-form.ts';

const text = (description: string) => z.string().optional().describe(description);
const page = (description: string): Answer => file(description, 'text/html');

export const requestParameters = z.object({
  response_type: text('Must be `code`.'),
  redirect_uri: text("One of the client's redirect URLs."),
  scope: text('Scopes, separated by spaces. Those that are not on offer are left out.'),
  resource: text('The URL of the API that the access token is for.'),
  state: text('Comes back unchanged.'),
  nonce: text('Goes into the ID token.'),
  code_challenge: text('PKCE. A public client must send it.'),
  code_challenge_method: text('Must be `S256`.'),
  response_mode: text('`query`, the default, or `form_post`.'),
  prompt: text(`Any of: ${promptValues.join(', ')}.`),
  max_age: text('The seconds since the user last authenticated, at most.'),
  acr_values: text(`Any of: ${acrValues.join(', ')}.`),
  login_hint: text('The address to fill in.'),
  id_token_hint: text('An earlier ID token of this client. Only its user may answer.'),
  ui_locales: text('Languages for the pages, the preferred one first.'),
  organization: text('The id or the slug of the organization to act in.'),
});

const browserParameters = requestParameters.extend({
  client_id: z.string().describe("The client's id."),
  request_uri: text('From `/oauth/par`. It replaces every parameter but `client_id`.'),
});

const retryAfter = { 'Retry-After': 'The seconds to wait.' };

const failures: Operation['answers'] = {
  400: page('The request is refused, and the browser cannot safely be sent to the client.'),
  429: { ...page('Too many requests.'), headers: retryAfter },
  500: page('A fault in Postern.'),
  503: { ...page('The database is out of reach.'), headers: retryAfter },
};

const redirect = (description: string): Answer => ({
  description,
  headers: { Location: 'Where the browser goes next.' },
});

const postingPage = page('A form that posts the response to the client.');

export const authorizeByGet: Operation = {
  id: 'authorize',
  summary: 'Signs a person in to an OAuth client',
  query: browserParameters,
  answers: {
    200: postingPage,
    303: redirect('To `/login`, or to the client with `iss`, `state`, and `code` or `error`.'),
    ...failures,
  },
};

export const authorizeByPost: Operation = {
  id: 'authorizeByPost',
  summary: 'Takes the same request as a form',
  body: { [FORM]: browserParameters },
  answers: { 303: redirect('To the same request as a GET.'), ...failures },
};

export const heldResponsePage: Operation = {
  id: 'postAuthorizationResponse',
  summary: 'Delivers a `form_post` response for `/login`',
  query: z.object({ token: z.string().describe('From `continueAuthorization`. It works once.') }),
  answers: { 200: postingPage, ...failures },
};
