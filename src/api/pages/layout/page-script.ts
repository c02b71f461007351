import { html } from '../../../platform/formats/html.ts';

/**
 * A second click would drop the answer to the first, and find the link spent. The form works again
 * after ten seconds, in case no answer came. The CSP allows this by its hash.
 */
export const pageScript = html`
let sent = false;
addEventListener('submit', (event) => {
  if (sent) return event.preventDefault();
  sent = true;
  setTimeout(() => { sent = false; }, 10000);
});
`;
