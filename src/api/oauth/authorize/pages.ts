import type { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { UnsupportedResponseMode } from '../../../features/oauth/authorize/check/find-return-address.ts';
import { destinationOf } from '../../../features/oauth/authorize/redirect-uri.ts';
import {
  type AuthorizationResponse,
  queryUrlOf,
} from '../../../features/oauth/authorize/response.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { formPage } from '../../pages/layout/form-page.ts';
import { failureIcon, failurePage } from '../../pages/layout/notice-page.ts';
import type { Page } from '../../pages/layout/send-page.ts';
import { texts as pageTexts } from '../../pages/layout/texts.ts';
import { texts } from './texts.ts';

const detailOf = ({ code, message }: OAuthError) =>
  texts.forDevelopers({ error: code, description: message });

function causeOf(error: OAuthError, isClientKnown: boolean): [Phrase, Phrase] {
  const { code } = error;
  if (code === 'invalid_client') return [texts.unknownClientTitle(), texts.unknownClient()];
  if (code === 'invalid_request_uri') return [texts.usedRequestTitle(), texts.usedRequest()];

  return isClientKnown && !(error instanceof UnsupportedResponseMode)
    ? [texts.badRedirectTitle(), texts.badRedirect()]
    : [texts.badRequestTitle(), texts.badRequest()];
}

/**
 * For an error that has no address to return to. It quotes nothing from the request, not even the
 * client's name, so nobody can make Postern's page say what they like.
 */
export function deadEndPage(error: OAuthError, isClientKnown: boolean): Page {
  const [title, cause] = causeOf(error, isClientKnown);
  return failurePage(400, { title, paragraphs: [cause], detail: detailOf(error) });
}

/** Posts a response to the client as soon as it opens, or by its button without scripts. */
export function formPostPage({ redirectUri, parameters }: AuthorizationResponse): Page {
  return formPage({
    title: texts.returnTitle(),
    paragraphs: [texts.returning({ host: destinationOf(redirectUri).host })],
    hidden: parameters,
    submit: pageTexts.providerButton(),
    footnote: pageTexts.providerFootnote(),
    autoSubmitTo: new URL(redirectUri),
    redirects: true,
  });
}

/** Lets the person decide whether to take an error to a client that nobody has checked. */
export function leavePage(error: OAuthError, response: AuthorizationResponse): Page {
  const { host } = destinationOf(response.redirectUri);
  const words = { title: texts.leaveTitle(), paragraphs: [texts.leave({ host })] };
  const detail = detailOf(error);
  const label = texts.leaveButton({ host });

  if (response.responseMode === 'query') {
    return failurePage(400, { ...words, detail, action: { label, url: queryUrlOf(response) } });
  }

  const postTo = new URL(response.redirectUri);
  const form = { ...words, hidden: response.parameters, submit: label, postTo, redirects: true };
  return { ...formPage(form), detail, status: 400, icon: failureIcon };
}
