import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { findApplication, selectApplication } from '../../../core/applications/application.ts';
import { withParameters } from '../../../core/applications/redirect-url.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { findRestart } from '../../../features/oauth/authorize/find-restart.ts';
import { commonTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { isLocalRequest } from '../../http/local-request.ts';
import { keepOpener } from '../../http/navigation.ts';
import { header, readCall } from '../../http/read-call.ts';
import { inboxUrl } from '../inbox/inbox-access.ts';
import { sendErrorPage } from '../layout/error-page.ts';
import { frameOf, plainFrame } from '../layout/frame.ts';
import { failurePage } from '../layout/notice-page.ts';
import { sendPage } from '../layout/send-page.ts';
import { assetRoute } from './assets.ts';
import { bringsForeignCode } from './foreign-code.ts';
import type { PageSettings } from './page-settings.ts';
import {
  allowedReturnUrl,
  type PageQuery,
  pageQuery,
  readHandOver,
  webOriginsOf,
} from './read-query.ts';
import { type PageName, sendHostedPage } from './send-hosted-page.ts';
import { texts } from './texts.ts';

const basePathOf = ({ config }: Runtime) => new URL(config.baseUrl).pathname.replace(/\/$/, '');

/** Whom `/login` signs the person in for: the application itself, or an OAuth client. */
type Errand = Pick<PageSettings, 'handOver' | 'authorization'> & { problem?: Phrase };

async function readErrand(call: Call, query: PageQuery, referrer?: string): Promise<Errand> {
  const token = query.authorization;
  if (token === undefined) return readHandOver(call.application, query, referrer);

  await limitByIp(call, 'oauthPage');
  return { authorization: { token, restart: await findRestart(call, token) } };
}

function settingsOf(
  call: Call,
  name: PageName,
  query: PageQuery,
  { handOver, authorization }: Errand,
): PageSettings {
  const { application, config } = call;
  const applicationId = application.isDefault ? undefined : application.id;
  const returnUrl = allowedReturnUrl(application, query.returnUrl);

  const shared = withParameters(`${config.baseUrl}/${name}`, {
    applicationId,
    locale: query.locale,
    returnUrl,
    section: query.section,
    organizationId: query.organizationId,
  });
  const ownUrl = withParameters(shared, {
    redirectUrl: handOver?.redirectUrl,
    codeChallenge: handOver?.codeChallenge,
    applicationState: handOver && (handOver.state ?? ''),
    prompt: query.prompt,
    authorization: authorization?.token,
  });

  return {
    basePath: basePathOf(call),
    ownUrl,
    sharedQuery: new URL(shared).search,
    applicationId,
    applicationName: application.name,
    locale: query.locale,
    returnUrl: returnUrl ?? webOriginsOf(application)[0],
    handOver,
    authorization,
    startsWithSignUp: query.screen === 'signUp',
    prompt: query.prompt,
    loginHint: query.loginHint,
  };
}

async function showPage(
  runtime: Runtime,
  reply: FastifyReply,
  name: PageName,
): Promise<FastifyReply> {
  const { request } = reply;
  const query = pageQuery.parse(request.query);
  if (query.authorization !== undefined) keepOpener(reply);

  const named = await findApplication(runtime, query.applicationId);
  const call = readCall(runtime, named ?? (await selectApplication(runtime)), request);
  const { application } = call;
  const frame = await frameOf(call, query.locale);

  function refuse(status: number, title: Phrase, lead: Phrase, detail?: Phrase): FastifyReply {
    const url = named?.active && webOriginsOf(named)[0];
    const action = url
      ? { label: commonTexts.backTo({ application: named.name }), url }
      : undefined;
    const shown = named ? frame : plainFrame(runtime, request);
    return sendPage(
      reply,
      shown,
      failurePage(status, { title, paragraphs: [lead], detail, action }),
    );
  }

  if (!named) return refuse(404, texts.badLinkTitle(), texts.goBack(), texts.unknownApplication());
  if (!application.active) {
    return refuse(403, texts.inactiveTitle({ application: application.name }), texts.inactive());
  }

  const errand = name === 'login' ? await readErrand(call, query, header(request, 'referer')) : {};
  if (errand.problem) return refuse(400, texts.badLinkTitle(), texts.goBack(), errand.problem);

  const { searchParams } = new URL(request.url, runtime.config.baseUrl);
  if (bringsForeignCode(request, searchParams, errand.handOver)) {
    searchParams.delete('code');
    return reply.redirect(`${basePathOf(runtime)}/${name}?${searchParams}`);
  }

  return sendHostedPage(reply, call, frame.t, name, {
    ...settingsOf(call, name, query, errand),
    inboxUrl: (isLocalRequest(request) && inboxUrl(runtime.config)) || undefined,
  });
}

export function hostedRoutes(app: FastifyInstance, runtime: Runtime): void {
  assetRoute(app);

  const urlOf = (name: PageName, request: FastifyRequest) =>
    `${basePathOf(runtime)}/${name}${new URL(request.url, runtime.config.baseUrl).search}`;

  app.get('/', (request, reply) => reply.redirect(urlOf('login', request)));

  for (const name of ['login', 'account'] as const) {
    app.get(`/${name}`, (request, reply) =>
      showPage(runtime, reply, name).catch((error: unknown) => {
        const frame = { ...plainFrame(runtime, request), signInUrl: undefined };
        return sendErrorPage(reply, frame, error, urlOf(name, request));
      }),
    );
  }
}
