import type { Outbound } from '../../../platform/outbound/outbound.ts';
import type { Provider, ProviderSettings } from './provider.ts';

const builders = {
  GOOGLE: async () => (await import('./google.ts')).google,
  GITHUB: async () => (await import('./github.ts')).github,
  MICROSOFT: async () => (await import('./microsoft.ts')).microsoft,
  APPLE: async () => (await import('./apple.ts')).apple,
  OIDC: async () => (await import('./oidc.ts')).oidc,
};

/**
 * Returns the provider for these settings. Its module is loaded on first use, and its failures are
 * converted to `PosternError`.
 */
export function connectProvider(outbound: Outbound, settings: ProviderSettings): Provider {
  async function use<Result>(work: (provider: Provider) => Promise<Result>): Promise<Result> {
    const build = await builders[settings.kind]();
    const { explainProviderError } = await import('./explain-provider-error.ts');

    return work(build(outbound, settings)).catch((error: unknown) => {
      throw explainProviderError(error);
    });
  }

  return {
    authorizationUrl: (checks) => use((provider) => provider.authorizationUrl(checks)),
    prove: (answer, checks) => use((provider) => provider.prove(answer, checks)),
  };
}
