import type { Client } from '../../../core/oauth/clients.ts';

/** What a person may know of a client. */
export interface ClientSummary {
  clientId: string;
  name: string;
  hosts: string[];
  thirdParty: boolean;
  selfRegistered: boolean;
}

/** An app's own scheme has no host that anybody has to own, so the scheme is what names it. */
function hostOf(url: string): string[] {
  const parsed = URL.parse(url);
  if (!parsed) return [];
  return [/^https?:$/.test(parsed.protocol) ? parsed.hostname : parsed.protocol];
}

/**
 * A client chooses its own name and home page, so people must be able to judge it by its hosts. All
 * are given, or it could hide behind a well-known one that it never uses.
 */
export function summarizeClient(client: Client): ClientSummary {
  const { publicId, name, thirdParty, source, redirectUrls } = client;
  const urls = source === 'METADATA_DOCUMENT' ? [publicId, ...redirectUrls] : redirectUrls;

  return {
    clientId: publicId,
    name,
    hosts: [...new Set(urls.flatMap(hostOf))],
    thirdParty,
    selfRegistered: source !== 'OPERATOR',
  };
}
