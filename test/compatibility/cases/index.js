// A case is a function that uses a release's server, and gives back a function that checks the
// outcome once today's code has taken over. `outageCases` run last, while mail, SMS and webhooks
// are refused. A file's `since` is the first release that can run its cases.
import { releases } from '../releases.js';
import * as accounts from './accounts.js';
import * as applications from './applications.js';
import * as exportFiles from './export-files.js';
import * as factors from './factors.js';
import * as keys from './keys.js';
import * as links from './links.js';
import * as queues from './queues.js';
import * as redirectFlows from './redirect-flows.js';
import * as sessions from './sessions.js';

// Those whose tickets expire soonest come last.
const files = [
  accounts,
  exportFiles,
  applications,
  keys,
  links,
  sessions,
  redirectFlows,
  factors,
  queues,
];

function positionOf(version) {
  const position = releases.findIndex((release) => release.version === version);
  if (position === -1) throw new Error(`${version} is not in releases.js.`);
  return position;
}

/** The cases that a release can run, each as `[name, function]`. */
export function casesOf({ version }) {
  const usable = files.filter(({ since }) => positionOf(since) <= positionOf(version));
  const all = (kind) => usable.flatMap((file) => Object.entries(file[kind] ?? {}));

  return { cases: all('cases'), outageCases: all('outageCases') };
}
