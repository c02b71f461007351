import { createClient, type Session } from '@postern/client';
import { use, useSyncExternalStore } from 'react';
import { createStore } from './ui/store.ts';

export interface StepUpPrompt {
  methods: string[];
  finish(steppedUp: boolean): void;
}

/** Set while an operation waits for the step-up dialog. */
export const stepUpPrompt = createStore<StepUpPrompt | null>(null);

/** Opens the step-up dialog, and resolves to whether the user completed it. */
export function askForStepUp({ methods }: { methods: string[] }): Promise<boolean> {
  return new Promise<boolean>((finish) => stepUpPrompt.set({ methods, finish })).finally(() =>
    stepUpPrompt.set(null),
  );
}

/** The tokens stay in HttpOnly cookies. The client refreshes them, once for all tabs. */
export const postern = createClient({ url: '/graphql', onStepUp: askForStepUp });

/** Where providers send the browser back to. It is one of the application's redirect URLs. */
export const redirectUrl = `${location.origin}/callback`;

const started = postern.loadSession().then(() => postern.api.signInOptions());

/** Returns the application's name and its enabled sign-in methods. */
export function useSignInOptions() {
  return use(started);
}

export function useSession(): Session | null {
  use(started);
  return useSyncExternalStore(postern.subscribe, () => postern.session ?? null);
}
