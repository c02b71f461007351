const SCRIPT = 'https://challenges.cloudflare.com/turnstile/v0/api.js?render=explicit';

interface Turnstile {
  render(container: HTMLElement, options: object): string;
  remove(widgetId: string): void;
}

// A global declaration could clash with that of a page which uses Turnstile too.
const loaded = (): Turnstile | undefined => Reflect.get(window, 'turnstile');

function loadScript(): Promise<Turnstile> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = SCRIPT;
    script.onload = script.onerror = () => {
      const turnstile = loaded();
      if (turnstile) return resolve(turnstile);

      script.remove();
      reject(new Error("Turnstile's script could not be loaded."));
    };
    document.head.append(script);
  });
}

/** Floats over the page. It goes inside an open dialog, since nothing outside one can be used. */
function addContainer(): HTMLElement {
  const container = document.createElement('div');
  container.tabIndex = -1;
  Object.assign(container.style, {
    position: 'fixed',
    inset: '50% auto auto 50%',
    translate: '-50% -50%',
    zIndex: '2147483647',
    outline: 'none',
  });

  ([...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body).append(container);
  return container;
}

/** Gives a token of Turnstile's. Its widget is seen only if it asks the person to do something. */
export async function runTurnstile(sitekey: string, signal: AbortSignal): Promise<string> {
  const turnstile = loaded() ?? (await loadScript());
  const focused = document.activeElement;
  const container = addContainer();
  let widgetId: string | undefined;

  try {
    return await new Promise<string>((resolve, reject) => {
      const fail = (cause: string) => reject(new Error(`Turnstile failed: ${cause}`));
      signal.addEventListener('abort', () => reject(signal.reason));

      widgetId = turnstile.render(container, {
        sitekey,
        appearance: 'interaction-only',
        retry: 'never',
        'response-field': false,
        callback: resolve,
        'error-callback': fail,
        'timeout-callback': () => fail('nobody answered'),
        'unsupported-callback': () => fail('the browser is not supported'),
        'before-interactive-callback': () => container.focus(),
      });
    });
  } finally {
    const hadFocus = container.contains(document.activeElement);
    if (widgetId) turnstile.remove(widgetId);
    container.remove();
    if (hadFocus && focused instanceof HTMLElement) focused.focus();
  }
}
