import { randomUUID } from 'node:crypto';
import { inflateRawSync } from 'node:zlib';
import { DOMParser } from '@xmldom/xmldom';
import { SignedXml } from 'xml-crypto';
import { createCertificate } from './certificate.js';

const saml = 'urn:oasis:names:tc:SAML:2.0';
const canonical = 'http://www.w3.org/2001/10/xml-exc-c14n#';

export function keyDescriptor(certificate, use = 'signing') {
  return `<KeyDescriptor use="${use}"><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data>
    <X509Certificate>${certificate.replace(/-----.*-----/g, '')}</X509Certificate>
  </X509Data></KeyInfo></KeyDescriptor>`;
}

/** A SAML identity provider with no server: it writes responses, sound or faulty, for a request. */
export async function createSamlProvider() {
  const { certificate, privateKey } = await createCertificate();
  const entityId = `https://idp.example.com/${randomUUID()}`;

  const metadata = `<?xml version="1.0"?>
<EntityDescriptor xmlns="${saml}:metadata" entityID="${entityId}">
  <IDPSSODescriptor protocolSupportEnumeration="${saml}:protocol">${keyDescriptor(certificate)}
    <SingleSignOnService Binding="${saml}:bindings:HTTP-POST" Location="https://idp.example.com/post"/>
    <SingleSignOnService Binding="${saml}:bindings:HTTP-Redirect" Location="https://idp.example.com/sso?tenant=1"/>
  </IDPSSODescriptor>
</EntityDescriptor>`;

  /** `person` has an `email`, and may override any part of the response. */
  function answer(authorizationUrl, person) {
    const query = new URL(authorizationUrl).searchParams;
    const request = readRequest(query.get('SAMLRequest'));
    const parts = { ...request, issuer: entityId, signed: ['Assertion'], privateKey, ...person };

    const signed = parts.signed.reduce(
      (xml, element) => sign(xml, element, parts.privateKey),
      writeResponse(request, parts),
    );

    const SAMLResponse = Buffer.from(parts.edit?.(signed) ?? signed).toString('base64');
    const parameters = new URLSearchParams({ SAMLResponse, RelayState: query.get('RelayState') });

    return { method: 'POST', url: request.recipient, parameters };
  }

  return { entityId, certificate, metadata, answer };
}

function readRequest(encoded) {
  const xml = inflateRawSync(Buffer.from(encoded, 'base64')).toString();
  const request = new DOMParser().parseFromString(xml, 'text/xml').documentElement;

  return {
    inResponseTo: request.getAttribute('ID'),
    recipient: request.getAttribute('AssertionConsumerServiceURL'),
    audience: request.getElementsByTagNameNS('*', 'Issuer')[0].textContent,
  };
}

function writeResponse(request, parts) {
  const { email, nameId = email, format = 'persistent', attributes = { email } } = parts;
  const time = (seconds) =>
    new Date(Date.now() + ((parts.ahead ?? 0) + seconds) * 1000).toISOString();
  const issuer = `<Issuer>${parts.issuer}</Issuer>`;
  const answers = parts.inResponseTo ? `InResponseTo="${parts.inResponseTo}"` : '';

  const statements = Object.entries(attributes).map(
    ([name, value]) =>
      `<Attribute Name="${name}"><AttributeValue>${value}</AttributeValue></Attribute>`,
  );

  const assertion = `<Assertion ID="_${randomUUID()}" Version="2.0" IssueInstant="${time(0)}">${issuer}
    <Subject><NameID Format="${saml}:nameid-format:${format}">${nameId}</NameID>
      <SubjectConfirmation Method="${saml}:cm:${parts.method ?? 'bearer'}">
        <SubjectConfirmationData ${answers} Recipient="${parts.recipient}" NotOnOrAfter="${time(300)}"/>
      </SubjectConfirmation></Subject>
    <Conditions NotBefore="${time(0)}" NotOnOrAfter="${time(300)}">
      <AudienceRestriction><Audience>${parts.audience}</Audience></AudienceRestriction></Conditions>
    <AuthnStatement AuthnInstant="${time(0)}"/>
    <AttributeStatement>${statements.join('')}</AttributeStatement></Assertion>`;

  const status = parts.failure
    ? `<p:StatusCode Value="${saml}:status:Responder"><p:StatusCode Value="${saml}:status:${parts.failure}"/></p:StatusCode>`
    : `<p:StatusCode Value="${saml}:status:Success"/>`;

  return `<p:Response xmlns:p="${saml}:protocol" xmlns="${saml}:assertion" ID="_${randomUUID()}" Version="2.0" IssueInstant="${time(0)}" Destination="${request.recipient}" InResponseTo="${request.inResponseTo}">${issuer}<p:Status>${status}</p:Status>${parts.failure ? '' : assertion}</p:Response>`;
}

function sign(xml, element, privateKey) {
  const xpath = `//*[local-name()='${element}']`;
  const signature = new SignedXml({
    privateKey,
    canonicalizationAlgorithm: canonical,
    signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
  });

  signature.addReference({
    xpath,
    transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', canonical],
    digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
  });
  signature.computeSignature(xml, {
    location: { reference: `${xpath}/*[local-name()='Issuer']`, action: 'after' },
  });

  return signature.getSignedXml();
}
