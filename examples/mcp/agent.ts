// A stand-in for an AI agent: the MCP SDK's own client, which knows nothing of Postern.
import { randomUUID } from 'node:crypto';
import {
  Client,
  type OAuthClientProvider,
  type OAuthDiscoveryState,
  type StoredOAuthClientInformation,
  type StoredOAuthTokens,
  StreamableHTTPClientTransport,
  UnauthorizedError,
} from '@modelcontextprotocol/client';

export interface AgentOptions {
  serverUrl: string;
  redirectUrl: string;
  /** The URL of the agent's metadata document. Without one, it registers itself. */
  clientMetadataUrl?: string;
  /** Has the person open this URL, and returns the one that their browser came back to. */
  askPerson(url: URL): Promise<URL>;
}

interface Memory {
  client?: StoredOAuthClientInformation;
  tokens?: StoredOAuthTokens;
  discovery?: OAuthDiscoveryState;
  verifier?: string;
  authorizationUrl?: URL;
}

function providerFor(options: AgentOptions, memory: Memory): OAuthClientProvider {
  const { redirectUrl, clientMetadataUrl } = options;
  const remember = (more: Memory) => void Object.assign(memory, more);

  return {
    redirectUrl,
    clientMetadataUrl,
    clientMetadata: {
      client_name: 'Example agent',
      redirect_uris: [redirectUrl],
      grant_types: ['authorization_code', 'refresh_token'],
      token_endpoint_auth_method: 'none',
    },
    state: () => randomUUID(),
    clientInformation: () => memory.client,
    saveClientInformation: (client) => remember({ client }),
    tokens: () => memory.tokens,
    saveTokens: (tokens) => remember({ tokens }),
    discoveryState: () => memory.discovery,
    saveDiscoveryState: (discovery) => remember({ discovery }),
    codeVerifier: () => memory.verifier ?? '',
    saveCodeVerifier: (verifier) => remember({ verifier }),
    redirectToAuthorization: (authorizationUrl) => remember({ authorizationUrl }),
    invalidateCredentials(what) {
      for (const key of ['client', 'tokens', 'discovery', 'verifier'] as const) {
        if (what === key || what === 'all') delete memory[key];
      }
    },
  };
}

export async function connectAgent(options: AgentOptions) {
  const memory: Memory = {};
  const authProvider = providerFor(options, memory);
  const newTransport = () =>
    new StreamableHTTPClientTransport(new URL(options.serverUrl), { authProvider });

  /** Runs `work`, and once more after the person has allowed what the server asked for. */
  async function withPermission<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const asked = memory.authorizationUrl;
      if (!(error instanceof UnauthorizedError) || !asked) throw error;

      const { searchParams } = await options.askPerson(asked);
      if (searchParams.get('state') !== asked.searchParams.get('state')) {
        throw new Error('The browser came back from another request.');
      }
      await newTransport().finishAuth(searchParams);
      return work();
    }
  }

  const client = new Client(
    { name: 'example-agent', version: '1.0.0' },
    { versionNegotiation: { mode: 'auto' } },
  );
  await withPermission(() => client.connect(newTransport()));

  async function callTool(name: string, input: Record<string, unknown> = {}): Promise<string> {
    const { content } = await withPermission(() => client.callTool({ name, arguments: input }));
    return content.map((part) => (part.type === 'text' ? part.text : '')).join('');
  }

  return { client, memory, callTool };
}
