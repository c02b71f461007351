import { html } from '../../../platform/formats/html.ts';

/**
 * The style sheet of every page. It is inline, so a page loads in one request under any path
 * prefix. The CSP allows it by its hash.
 */
export const pageStyle = html`
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #ffffff; --line: #dfe2e8; --field: #7c8594;
  --text: #171a21; --muted: #59616e; --accent: #3451d1; --on-accent: #ffffff;
  --success: #14713d; --success-tint: #e3f5ea; --failure: #b3261e; --failure-tint: #fdecea;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101217; --card: #1a1d24; --line: #2f343f; --field: #767f8f;
    --text: #eceef2; --muted: #a4abb8; --accent: #9db1ff; --on-accent: #101217;
    --success: #74d99f; --success-tint: #153323; --failure: #ffa39c; --failure-tint: #3d1b1a;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 29rem; margin: 0 auto; padding: clamp(1.5rem, 12vh, 7rem) 1rem 3rem;
  background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 1rem/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
body.wide { max-width: 46rem; padding-top: 2rem; }
header { display: flex; align-items: center; gap: .6rem; margin: 0 .25rem 1rem; font-weight: 600; }
header img { max-width: 10rem; height: 1.75rem; object-fit: contain; }
main {
  padding: clamp(1.25rem, 6vw, 2rem);
  background: var(--card); border: 1px solid var(--line); border-radius: .75rem;
}
h1 { margin: 0 0 .75rem; font-size: 1.4rem; line-height: 1.25; }
h2 { margin: 0; font-size: 1.05rem; }
p { margin: 0 0 1rem; }
main > :last-child, article > :last-child { margin-bottom: 0; }
a { color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.muted { color: var(--muted); font-size: .875rem; }
.footnote { margin-top: 1.25rem; }
.icon { display: block; width: 3rem; height: 3rem; margin-bottom: 1rem; padding: .7rem; border-radius: 50%; }
.success { background: var(--success-tint); color: var(--success); }
.failure { background: var(--failure-tint); color: var(--failure); }
.alert { padding: .75rem 1rem; border-radius: .5rem; }
.field { margin: 1.25rem 0; }
.field p { margin: .4rem 0 0; }
.problem { color: var(--failure); font-size: .875rem; font-weight: 600; }
label { display: block; margin-bottom: .4rem; font-weight: 600; }
input {
  width: 100%; padding: .65rem .75rem; font: inherit;
  background: var(--card); color: inherit; border: 1px solid var(--field); border-radius: .5rem;
}
input[readonly] { background: var(--page); border-color: var(--line); }
input[aria-invalid] { border-color: var(--failure); }
.button {
  display: block; width: 100%; margin-top: 1.5rem; padding: .7rem 1rem; cursor: pointer;
  font: inherit; font-weight: 600; text-align: center; text-decoration: none;
  background: var(--accent); color: var(--on-accent);
  border: 1px solid transparent; border-radius: .5rem;
}
.button:hover { filter: brightness(1.1); }
article { margin-top: 1.5rem; padding-top: 1.5rem; border-top: 1px solid var(--line); }
.links { display: flex; gap: 1.5rem; font-weight: 600; }
pre, code { font: .875rem/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 0 0 1rem; padding: 1rem; white-space: pre-wrap; background: var(--page); border-radius: .5rem; }
`;
