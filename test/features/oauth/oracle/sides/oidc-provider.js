import { randomUUID } from 'node:crypto';
import Provider from 'oidc-provider';
import { CookieJar } from 'tough-cookie';
import { ACR_SINGLE_FACTOR } from '../../../../../src/core/oauth/acr.ts';
import { formIn, requestOf } from '../../../../kit/areas/provider/authorize.js';
import { CALLBACK } from '../../../../kit/areas/provider/clients.js';
import { listen } from '../../../../kit/peers/oauth/listen.js';
import { grantAll, settingsFor } from './oidc-provider-settings.js';
import { clients } from './set-up.js';

/** Stands for the pages, and says yes to whatever they would ask. */
async function interact(provider, request, response) {
  const { prompt, session, params } = await provider.interactionDetails(request, response);
  const result =
    prompt.name === 'login'
      ? { login: { accountId: randomUUID(), acr: ACR_SINGLE_FACTOR, amr: ['pwd'] } }
      : {
          consent: {
            grantId: await grantAll(provider, session.accountId, params.client_id).save(),
          },
        };
  await provider.interactionFinished(request, response, result);
}

function browserOf(provider) {
  const { issuer } = provider;
  const jar = new CookieJar();

  async function open(url, init) {
    const headers = { accept: 'text/html', cookie: jar.getCookieStringSync(url) };
    const response = await fetch(url, { ...init, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) jar.setCookieSync(line, url);

    const to = response.headers.get('location');
    const location = to && new URL(to, url).href;
    return {
      status: response.status,
      headers: response.headers,
      text: await response.text(),
      location,
    };
  }

  /** Follows redirects within the provider, and gives the URL that leaves it. */
  async function consent({ location }) {
    return location?.startsWith(issuer) ? consent(await open(location)) : location;
  }

  return {
    open,
    consent,

    async signIn() {
      const request = requestOf({ publicId: 'other', redirectUrls: [CALLBACK] });
      await consent(await open(`${issuer}/auth?${request}`));
    },

    async questionAfter({ location }) {
      const [, id] = location?.split(`${issuer}/interaction/`) ?? [];
      return id && (await provider.Interaction.find(id)).prompt.name;
    },

    async answerDevice({ verification_uri, user_code }, approves) {
      const { xsrf } = formIn(await open(verification_uri)).fields;
      const body = new URLSearchParams({
        xsrf,
        user_code,
        [approves ? 'confirm' : 'abort']: 'yes',
      });
      await consent(await open(verification_uri, { method: 'POST', body }));
    },
  };
}

export async function startOracle() {
  const { origin, server, stop } = await listen();

  const credentials = {};
  const registered = Object.entries(clients).map(([id, metadata]) => {
    const hasSecret = metadata.token_endpoint_auth_method.startsWith('client_secret');
    const secret = hasSecret ? randomUUID() : undefined;
    const response_types = metadata.grant_types.includes('authorization_code') ? ['code'] : [];

    credentials[id] = { id, secret };
    return { ...metadata, response_types, client_id: id, client_secret: secret };
  });

  const provider = new Provider(origin, await settingsFor(registered));
  const serve = provider.callback();
  server.on('request', (request, response) =>
    request.url.startsWith('/interaction/')
      ? interact(provider, request, response)
      : serve(request, response),
  );

  return { issuer: origin, credentials, newBrowser: () => browserOf(provider), stop };
}
