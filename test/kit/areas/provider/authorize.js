import { randomUUID } from 'node:crypto';
import { mutation } from '../../client.js';
import { newCookieBrowser } from '../../peers/cookie-jar.js';
import { newPkce } from '../oauth.js';
import { KEEP, pageApi } from './browser-session.js';
import { CALLBACK } from './clients.js';

const ACCOUNT = 'account { id email }';
const ORGANIZATION = 'organization { id name }';

export const CONTINUE_AUTHORIZATION = mutation(
  'continueAuthorization',
  'ContinueAuthorizationInput',
  `__typename
  ... on AuthorizationRedirect { url }
  ... on SignInNeeded { reason }
  ... on AccountChoiceNeeded { ${ACCOUNT} }
  ... on OrganizationChoiceNeeded { suggestedOrganizationId }
  ... on OrganizationRefused { refusal ${ORGANIZATION} mayChooseOrganization }
  ... on SecondFactorNeeded { needsSetup ${ORGANIZATION} }
  ... on ConsentNeeded {
    ${ACCOUNT} ${ORGANIZATION} mayChooseOrganization scopes { scope kind name held allowedBefore }
  }`,
);

/** What a request needs to go without PKCE. */
export const NO_PKCE = { code_challenge: undefined, code_challenge_method: undefined };

/** An undefined value leaves a parameter out, and a list repeats it. */
export function formOf(parameters) {
  return new URLSearchParams(
    Object.entries(parameters).flatMap(([name, values]) =>
      [values ?? []].flat().map((value) => [name, value]),
    ),
  );
}

/** A good request, with `more` as for `formOf`. */
export function requestOf(client, more = {}) {
  return formOf({
    client_id: client.publicId,
    redirect_uri: client.redirectUrls[0] ?? CALLBACK,
    response_type: 'code',
    scope: 'openid',
    state: randomUUID(),
    code_challenge: newPkce().codeChallenge,
    code_challenge_method: 'S256',
    ...more,
  });
}

/** Where the form on a page posts to, and its hidden fields. */
export function formIn({ text }) {
  const inputs = [...text.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)];
  return {
    action: /<form [^>]*action="([^"]+)"/.exec(text)?.[1],
    fields: Object.fromEntries(inputs.map(([, name, value]) => [name, value])),
  };
}

export const answerIn = (url) => Object.fromEntries(new URL(url).searchParams);

/**
 * A browser that plays the part of `/login` over the API, and follows no redirect:
 *
 *     const browser = await newVisitor(postern).signIn(person);
 *     const { token } = await browser.authorize(client, { scope: 'openid email' });
 *     const { code } = answerIn(await browser.approve(token));
 */
export function newVisitor(postern, applicationId, jar = newCookieBrowser(postern)) {
  const page = {
    origin: new URL(postern.runtime.config.publicUrl).origin,
    ...(applicationId && { 'x-application-id': applicationId }),
  };
  const { send, get } = pageApi(jar, page);

  /** Gives the response, with the `token` of a redirect to `/login`, or else the client's `answer`. */
  async function open(url, init) {
    const response = await jar.fetch(url, { redirect: 'manual', ...init });
    const { status, headers } = response;
    const location = headers.get('location');
    const query = location ? answerIn(location) : undefined;
    const token = query?.authorization;

    const text = await response.text();
    return { status, headers, text, location, token, answer: token ? undefined : query };
  }

  const visitor = {
    jar,
    send,
    get,
    open,
    keep: () => get(KEEP),

    async signIn(person) {
      await jar.signIn(person, page);
      await visitor.keep();
      return visitor;
    },

    authorize: (client, more, init) =>
      open(`${postern.url}/oauth/authorize?${requestOf(client, more)}`, init),

    next: (token, answers) => get(CONTINUE_AUTHORIZATION, { input: { token, ...answers } }),

    /** Approves what the consent screen shows, and gives the URL that the browser goes to. */
    async approve(token, answers) {
      const shown = await visitor.next(token, answers);
      if (shown.__typename !== 'ConsentNeeded') throw new Error(JSON.stringify(shown));

      const ids = { userId: shown.account.id, organizationId: shown.organization?.id };
      return (await visitor.next(token, { decision: 'APPROVE', ...ids })).url;
    },
  };
  return visitor;
}
