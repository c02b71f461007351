import type { Call } from '../../../../core/call/call.ts';
import type { Client } from '../../../../core/oauth/clients.ts';
import { allScopesOf } from '../../../../core/oauth/grant.ts';
import { OAuthError } from '../../../../core/oauth/oauth-error.ts';
import { chooseTarget, type Target } from '../../grants/choose-target.ts';
import type { Flow } from '../flow.ts';
import type { ByRedirect, RedirectRequest, ReturnAddress } from '../request.ts';
import { checkResponseType, refuseRequestObjects } from './check-protocol.ts';
import { type Parameters, readParameter } from './parameters.ts';
import { readCodeChallenge } from './read-code-challenge.ts';
import { readHintedUser, readLocale, readMaxAge, readNeedsMfa, readPrompt } from './read-wishes.ts';

function readEnding(client: Client, address: ReturnAddress, parameters: Parameters): ByRedirect {
  return {
    kind: 'redirect',
    ...address,
    state: readParameter(parameters, 'state'),
    namesRedirectUri: readParameter(parameters, 'redirect_uri') !== undefined,
    codeChallenge: readCodeChallenge(client, parameters),
    nonce: readParameter(parameters, 'nonce'),
  };
}

/** RFC 8707 allows several resources, but a token of Postern's has one audience. */
function readTarget(call: Call, client: Client, parameters: Parameters): Promise<Target> {
  if (Array.isArray(parameters.resource)) {
    throw new OAuthError('invalid_target', 'Ask for one resource at a time.');
  }

  const resource = readParameter(parameters, 'resource');
  return chooseTarget(call, client, { resource, scope: readParameter(parameters, 'scope') });
}

/** Checks an authorization request, whether a browser brought it or its client pushed it. */
export async function checkRequest(
  call: Call,
  client: Client,
  address: ReturnAddress,
  parameters: Parameters,
): Promise<Flow<RedirectRequest>> {
  refuseRequestObjects(parameters);
  checkResponseType(client, parameters);

  const ending = readEnding(client, address, parameters);
  const prompt = readPrompt(parameters);
  const maxAge = readMaxAge(parameters);
  const target = await readTarget(call, client, parameters);

  const request = {
    clientId: client.id,
    resourceUrl: target.resource?.url,
    scopes: allScopesOf(target.access),
    startedAt: call.clock.now().getTime(),
    prompt,
    maxAge: prompt.includes('login') ? 0 : maxAge,
    needsMfa: readNeedsMfa(parameters),
    userId: await readHintedUser(call, client, parameters),
    organization: readParameter(parameters, 'organization'),
    loginHint: readParameter(parameters, 'login_hint'),
    locale: readLocale({ ...call, application: target.application }, parameters),
    ending,
  };
  return { ...target, client, request };
}
