import { addBotCheck } from './bot-check/add-bot-check.ts';
import { followAnswer } from './follow-answer.ts';
import type { SessionKeeper } from './keep-session.ts';
import { isSafeToResend, readOperation, type SentOperation } from './read-operation.ts';
import { type Answer, addressToPostern, parseAnswer } from './request.ts';
import type { Session, StoredSession } from './session.ts';
import { resolveUrl, type Settings } from './settings.ts';

/**
 * The first refresh may only pick up a token that another request has fetched, and that token can
 * be out of date too, so a second refresh is allowed.
 */
const MAX_REFRESHES = 2;

const isJson = ({ headers }: Request | Response) =>
  /^application\/([\w-]+\+)?json/.test(headers.get('content-type') ?? '');

/**
 * Parses a response. A 401 from a plain HTTP service or a router is translated into the equivalent
 * Postern error.
 */
async function readAnswer(response: Response): Promise<Answer> {
  const answer = isJson(response) ? parseAnswer(await response.clone().text()) : {};
  const given: string | undefined = answer.errors?.[0]?.extensions?.code;
  // Apollo Router uses the code AUTH_ERROR for every token that it rejects.
  if (response.status !== 401 || (given && given !== 'AUTH_ERROR')) return answer;

  const wantsStepUp = response.headers
    .get('www-authenticate')
    ?.includes('insufficient_user_authentication');
  const code = wantsStepUp ? 'STEP_UP_REQUIRED' : 'TOKEN_EXPIRED';
  return { errors: [{ message: response.statusText, extensions: { code } }] };
}

/**
 * Returns whether an operation may still be sent after the session was updated. It is never sent
 * under a different session, and a mutation is never sent in a different organization.
 */
function isSameAsker({ isMutation }: SentOperation, before: Session, after: Session): boolean {
  const [from, to] = [before.organizationId, after.organizationId];
  return before.id === after.id && !(isMutation && from && to && from !== to);
}

/**
 * Returns whether a request's own Authorization header, such as an API key, takes the session's
 * place. A header for a proxy, such as Basic, can go beside cookies.
 */
function replacesSession({ headers }: Request, sendsCookies: boolean): boolean {
  const authorization = headers.get('authorization');
  return authorization !== null && (!sendsCookies || /^bearer\b/i.test(authorization));
}

/** A `fetch` that adds the credentials, and sends again after a refresh or a step-up. */
export function authorizedFetch(settings: Settings, keeper: SessionKeeper): typeof fetch {
  let steppingUp: Promise<boolean> | undefined;
  let stepUpsDone = 0;

  async function send(
    request: Request,
    isPostern: boolean,
    held: StoredSession | null,
    operation?: SentOperation,
  ) {
    const headers = new Headers(request.headers);

    if (held && isPostern && settings.usesCookies) {
      headers.set('x-csrf-token', held.csrfToken ?? '');
    } else if (held && operation) {
      const token = await keeper.accessToken(held, (now) =>
        isSameAsker(operation, held.session, now),
      );
      if (token) headers.set('authorization', `Bearer ${token}`);
    }

    const trustToken =
      isPostern && !headers.has('x-trusted-browser') && (await keeper.trustToken());
    if (trustToken) headers.set('x-trusted-browser', trustToken);

    const init = isPostern ? addressToPostern(settings, { headers }) : { headers };
    return settings.fetch(new Request(request.clone(), { ...init, signal: request.signal }));
  }

  /** Prompts for a step-up. Operations that need one at the same time share the prompt. */
  function stepUp(methods: string[] = []): Promise<boolean> {
    steppingUp ??= Promise.resolve(settings.onStepUp?.({ methods }) ?? false)
      .then((isDone) => {
        if (isDone) stepUpsDone += 1;
        return isDone;
      })
      .finally(() => {
        steppingUp = undefined;
      });
    return steppingUp;
  }

  return async (input, init) => {
    const request = new Request(input instanceof Request ? input : resolveUrl(input), init);
    const { origin, pathname } = new URL(request.url);
    if (!settings.trustedOrigins.has(origin)) {
      throw new TypeError(`Add ${origin} to trustedOrigins before sending the access token there.`);
    }
    const isPostern = origin === settings.url.origin && pathname === settings.url.pathname;
    if (replacesSession(request, isPostern && settings.usesCookies)) {
      return send(request, isPostern, null);
    }

    const body = isJson(request) ? await request.clone().text() : '';
    const operation = readOperation(request.method, body);
    let stepUpsSeen = stepUpsDone;
    let held = await keeper.fresh();
    let refreshes = 0;
    // Never prompt for the `stepUp` mutation itself. It is sent from inside the prompt, which would
    // then wait for itself.
    let mayAskForStepUp = ![...(operation.fields?.values() ?? [])].includes('stepUp');

    for (;;) {
      const response = await send(request, isPostern, held, operation);
      const answer = await readAnswer(response);
      if (isPostern) await followAnswer(keeper, held, operation, answer);

      const refusals = answer.errors?.map(({ extensions }) => extensions) ?? [];
      const find = (code: string) => refusals.find((refusal) => refusal?.code === code);
      const resendable = isSafeToResend(operation, answer);

      const wantsBotCheck = find('FORBIDDEN')?.reason === 'BOT_CHECK_REQUIRED';
      if (wantsBotCheck && resendable && (await addBotCheck(settings, request))) continue;
      if (!held) return response;

      let next: StoredSession | null = null;

      if (find('TOKEN_EXPIRED') && refreshes < MAX_REFRESHES) {
        refreshes += 1;
        // If the operation may have run, the caller must get its response even if the refresh
        // fails.
        next = await (resendable ? keeper.refresh(held) : keeper.refresh(held).catch(() => null));
      } else if ((find('UNAUTHENTICATED') || find('FORBIDDEN')?.reason === 'CSRF') && !refreshes) {
        // Either the session has ended, or only its token was rejected, for example because a
        // signing key was revoked. A refresh finds out which.
        refreshes += 1;
        next = await keeper.refresh(held).catch(() => null);
      } else if (find('STEP_UP_REQUIRED') && resendable && mayAskForStepUp) {
        // Another operation may have completed a step-up while this request was in flight. In that
        // case, resend without prompting.
        const isOutdated = stepUpsSeen !== stepUpsDone;
        stepUpsSeen = stepUpsDone;
        mayAskForStepUp = isOutdated;
        if (isOutdated || (await stepUp(find('STEP_UP_REQUIRED')?.methods))) {
          next = await keeper.current();
        }
      }

      if (!resendable || !next || !isSameAsker(operation, held.session, next.session)) {
        return response;
      }
      held = next;
    }
  };
}
