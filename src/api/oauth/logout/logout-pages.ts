import { withParameters } from '../../../core/applications/redirect-url.ts';
import type { Call } from '../../../core/call/call.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { destinationOf } from '../../../features/oauth/authorize/redirect-uri.ts';
import type { CheckedLogout } from '../../../features/oauth/logout/check-logout.ts';
import {
  faultDescriptions,
  type LogoutFault,
} from '../../../features/oauth/logout/logout-request.ts';
import type { SignedInBrowser } from '../../../features/oauth/logout/sign-out.ts';
import { html } from '../../../platform/formats/html.ts';
import { linkTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { signInUrlOf } from '../../pages/layout/frame.ts';
import {
  type Action,
  failurePage,
  lesserLink,
  successPage,
} from '../../pages/layout/notice-page.ts';
import type { Page, Say, Words } from '../../pages/layout/send-page.ts';
import { texts } from './texts.ts';

export interface Situation {
  call: Call;
  logout: CheckedLogout;
  browser: SignedInBrowser | null;
}

const hostOf = (url: string): string => destinationOf(url).host;

function accountUrl({ application, config }: Call): string {
  const applicationId = application.isDefault ? null : application.id;
  return withParameters(`${config.baseUrl}/account`, { applicationId });
}

const signIn = (call: Call): Action => ({ label: linkTexts.signIn(), url: signInUrlOf(call) });
const detailOf = (fault: LogoutFault) => texts.faultDetail({ detail: faultDescriptions[fault] });

function choicesOf({ logout: { client }, browser }: Situation): [value: string, label: Words][] {
  if (!client) return [['all', texts.all()]];

  const named = { client: client.name };
  if (!browser) return [['client', texts.ofClient(named)]];

  const all: [string, Words] = ['all', texts.all()];
  const only: [string, Words] = ['client', texts.only(named)];
  return client.thirdParty ? [only, all] : [all, only];
}

export function confirmationPage(situation: Situation, hidden: Record<string, string>): Page {
  const { call, logout, browser } = situation;
  const { client, returnUrl, fault } = logout;

  const body = (say: Say) =>
    html`<form class="pn-stack" method="post" action="${endpointUrl(call.config, 'logout')}">
${Object.entries(hidden).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`)}
${choicesOf(situation).map(([value, label], index) => html`<button class="pn-button${index === 0 && ' pn-primary'}" type="submit" name="choice" value="${value}">${say(label)}</button>`)}
</form>
${browser && lesserLink({ label: texts.stay(), url: accountUrl(call) }, say)}
${returnUrl && html`<p class="pn-panel-footer">${say(texts.returnsTo({ host: hostOf(returnUrl) }))}</p>`}`;

  const lead = browser
    ? texts.signedInAs({ email: browser.user.email })
    : texts.stillSignedInTo({ client: client?.name ?? '' });

  return {
    title: texts.title(),
    paragraphs: [lead],
    notice: fault && texts.faulty(),
    detail: fault && detailOf(fault),
    status: fault ? 400 : 200,
    redirects: returnUrl !== undefined,
    body,
  };
}

export function faultPage(call: Call, fault: LogoutFault): Page {
  return failurePage(400, {
    title: texts.faultyTitle(),
    paragraphs: [texts.nobody()],
    detail: detailOf(fault),
    action: signIn(call),
  });
}

export function signedOutPage({ call, logout: { client, returnUrl }, browser }: Situation): Page {
  const onward = returnUrl ?? (client?.source === 'OPERATOR' ? client.homepageUrl : null);
  const goOn = onward ? { label: texts.goOn({ host: hostOf(onward) }), url: onward } : undefined;

  if (!browser || !client) {
    return successPage({
      title: texts.doneTitle(),
      paragraphs: [texts.done()],
      action: goOn ?? signIn(call),
      otherAction: goOn && signIn(call),
    });
  }

  const again = withParameters(endpointUrl(call.config, 'logout'), { client_id: client.publicId });
  return successPage({
    title: texts.doneOfClientTitle({ client: client.name }),
    paragraphs: [texts.doneOfClient({ email: browser.user.email })],
    action: goOn ?? { label: texts.account(), url: accountUrl(call) },
    otherAction: { label: texts.all(), url: again },
  });
}
