import { X509Certificate } from 'node:crypto';
import { DOMParser, type Document, type Element, onErrorStopParsing } from '@xmldom/xmldom';
import { badInput } from '../../../../platform/errors/errors.ts';

/** What Postern keeps of an identity provider's metadata. */
export interface SamlProviderSettings {
  entityId: string;
  signInUrl: string;
  /** In PEM. There are several while the provider rolls its key over. */
  certificates: string[];
}

const maxMetadataLength = 200_000;
const maxCertificates = 10;
/** The parser takes time quadratic in the number of nested declarations. */
const maxNamespaces = 1000;

const metadataNamespace = 'urn:oasis:names:tc:SAML:2.0:metadata';
const signatureNamespace = 'http://www.w3.org/2000/09/xmldsig#';
const redirectBinding = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect';

const refuse = (message: string) => badInput('metadataXml', message);

export function parseProviderMetadata(xml: string): SamlProviderSettings {
  const [descriptor, ...others] = findAll(parseXml(xml), 'IDPSSODescriptor');
  if (!descriptor) throw refuse('describes no identity provider (IDPSSODescriptor)');
  if (others.length > 0) throw refuse('describes several identity providers; paste only one');

  const entityId = findAll(descriptor.ownerDocument ?? descriptor, 'EntityDescriptor')
    .find((entity) => entity === descriptor.parentNode)
    ?.getAttribute('entityID');
  if (!entityId || entityId.length > 1024)
    throw refuse('needs an entityID of 1 to 1024 characters');

  const signInUrl = findAll(descriptor, 'SingleSignOnService')
    .find((service) => service.getAttribute('Binding') === redirectBinding)
    ?.getAttribute('Location');
  if (!signInUrl) throw refuse('has no SingleSignOnService with the HTTP-Redirect binding');

  return { entityId, signInUrl, certificates: readCertificates(descriptor) };
}

function parseXml(xml: string): Document {
  if (xml.length > maxMetadataLength)
    throw refuse(`must be at most ${maxMetadataLength} characters`);
  if (/<!DOCTYPE/i.test(xml)) throw refuse('must not have a DOCTYPE');
  if (xml.split('xmlns').length - 1 > maxNamespaces) {
    throw refuse(`must declare at most ${maxNamespaces} namespaces`);
  }

  try {
    // Pasted text often starts with a byte order mark or a blank line.
    return new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml.trim(), 'text/xml');
  } catch {
    throw refuse("is not well-formed XML; paste the contents of the provider's metadata file");
  }
}

function readCertificates(descriptor: Element): string[] {
  const certificates = findAll(descriptor, 'KeyDescriptor')
    .filter((key) => key.getAttribute('use') !== 'encryption')
    // Further certificates under a key are its chain. Their CAs must not be trusted to sign in
    // users.
    .flatMap((key) => findAll(key, 'X509Certificate', signatureNamespace).slice(0, 1))
    .map((element) => toPem(element.textContent ?? ''));

  if (certificates.length === 0) throw refuse('has no signing certificate');
  if (certificates.length > maxCertificates) {
    throw refuse(`must have at most ${maxCertificates} signing certificates`);
  }

  return [...new Set(certificates)];
}

function toPem(base64: string): string {
  try {
    return new X509Certificate(Buffer.from(base64, 'base64')).toString();
  } catch {
    throw refuse('has a signing certificate that cannot be read');
  }
}

function findAll(parent: Document | Element, name: string, namespace = metadataNamespace) {
  return [...parent.getElementsByTagNameNS(namespace, name)];
}
