import {
  generateServiceProviderMetadata,
  SAML,
  SamlStatusError,
  ValidateInResponseTo,
} from '@node-saml/node-saml';
import type { FlowChecks, Provider } from '../../providers/provider.ts';
import { providerAnswerInvalid, providerDenied } from '../../providers/provider-errors.ts';
import { clockSkewSeconds } from '../../providers/verify-id-token.ts';
import type { SamlProviderSettings } from './parse-metadata.ts';
import { readAssertion } from './read-assertion.ts';

const maxResponseLength = 256 * 1024;
const maxResponseTags = 3000;

/** Postern's own metadata for one connection. */
export function serviceProviderMetadata(entityId: string, callbackUrl: string): string {
  return generateServiceProviderMetadata({
    issuer: entityId,
    callbackUrl,
    identifierFormat: null,
    wantAssertionsSigned: true,
  });
}

/**
 * Adapts a SAML identity provider to the `Provider` interface. The request id is the flow's nonce,
 * and the signed assertion must contain it. A flow can finish only once, which prevents replays.
 */
export function saml(settings: SamlProviderSettings, ownEntityId: string): Provider {
  const requestId = (checks: FlowChecks) => `_${checks.nonce}`;

  const connect = (checks: FlowChecks) =>
    new SAML({
      issuer: ownEntityId,
      callbackUrl: checks.callbackUrl,
      entryPoint: settings.signInUrl,
      idpIssuer: settings.entityId,
      idpCert: settings.certificates,
      generateUniqueId: () => requestId(checks),
      acceptedClockSkewMs: clockSkewSeconds * 1000,
      // Providers sign the assertion, the response or both. The library still requires one of them.
      wantAssertionsSigned: false,
      wantAuthnResponseSigned: false,
      // Requesting a NameID format or an authentication method makes providers refuse users who
      // have a different one.
      identifierFormat: null,
      disableRequestedAuthnContext: true,
      // The library would accept the id of any open request. `readAssertion` accepts only this one.
      validateInResponseTo: ValidateInResponseTo.never,
    });

  return {
    async authorizationUrl(checks) {
      return new URL(await connect(checks).getAuthorizeUrlAsync(checks.state, {}));
    },

    async prove(answer, checks) {
      const SAMLResponse = answer.get('SAMLResponse') ?? '';
      checkSize(SAMLResponse);

      const { profile } = await connect(checks)
        .validatePostResponseAsync({ SAMLResponse })
        .catch((error: unknown) => {
          throw explain(error);
        });

      if (!profile) throw providerAnswerInvalid('The response holds no assertion.');

      return readAssertion(profile, {
        requestId: requestId(checks),
        recipient: checks.callbackUrl,
      });
    },
  };
}

// Checking a signature blocks the event loop for a time that grows with the number of elements.
function checkSize(response: string): void {
  if (response.length > maxResponseLength) {
    throw providerAnswerInvalid(`The response is over ${maxResponseLength} characters.`);
  }

  const xml = Buffer.from(response, 'base64').toString();

  if (/<!DOCTYPE/i.test(xml)) throw providerAnswerInvalid('The response has a DOCTYPE.');
  if (xml.split('<').length > maxResponseTags) {
    throw providerAnswerInvalid(`The response has over ${maxResponseTags} tags.`);
  }
}

function explain(error: unknown): Error {
  if (error instanceof SamlStatusError && /AuthnFailed|RequestDenied/.test(error.xmlStatus)) {
    return providerDenied();
  }

  return providerAnswerInvalid(
    error instanceof Error ? error.message.slice(0, 300) : 'Unreadable.',
  );
}
