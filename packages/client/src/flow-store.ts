import { PosternError } from './errors.ts';
import { type ClientStorage, inBrowser, type Settings } from './settings.ts';

export interface Flow {
  state: string;
  codeVerifier: string;
  returnTo?: string;
}

const MAX_SHARED_FLOWS = 10;

/** Keeps the secrets of redirect flows until the browser comes back. */
export function createFlowStore(settings: Settings) {
  const [ownKey, sharedKey] = [`${settings.name}.flow`, `${settings.name}.flows`];

  // `sessionStorage` is separate for each tab, so two tabs can each run a flow at the same time.
  function tabStorage(): ClientStorage {
    try {
      return inBrowser() ? sessionStorage : settings.storage;
    } catch {
      // Merely reading it throws in a browser that blocks site data.
      return settings.storage;
    }
  }

  const readShared = async (): Promise<Flow[]> =>
    JSON.parse((await settings.storage.getItem(sharedKey)) ?? '[]');
  const writeShared = async (flows: Flow[]) =>
    flows.length > 0
      ? settings.storage.setItem(sharedKey, JSON.stringify(flows))
      : settings.storage.removeItem(sharedKey);

  return {
    /** A mailed link opens a new tab, so a flow that may lead to one is kept for every tab. */
    async keep(flow: Flow, forEveryTab: boolean): Promise<void> {
      await tabStorage().setItem(ownKey, JSON.stringify(flow));
      if (forEveryTab)
        await writeShared([flow, ...(await readShared())].slice(0, MAX_SHARED_FLOWS));
    },

    async take(state: string): Promise<Flow> {
      const own: Flow | null = JSON.parse((await tabStorage().getItem(ownKey)) ?? 'null');
      const shared = await readShared();

      const flow = [own, ...shared].find((one) => one?.state === state);
      if (!flow) {
        throw new PosternError('INVALID_TOKEN', 'This sign-in was not begun here. Try again.', {
          reason: 'STATE_MISMATCH',
        });
      }

      if (flow === own) await tabStorage().removeItem(ownKey);
      if (shared.length > 0) await writeShared(shared.filter((one) => one.state !== state));
      return flow;
    },
  };
}
