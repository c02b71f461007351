import { createRequire } from 'node:module';

// graphql-shield fails to load as an ES module, and both packages must use one module system.
const require = createRequire(import.meta.url);

// Shield's `chain` and `race` call `util.isUndefined`, which Node 23 removed.
require('node:util').isUndefined ??= (value: unknown) => value === undefined;

export const Shield: typeof import('graphql-shield') = require('graphql-shield');
export const {
  applyMiddleware,
}: typeof import('graphql-middleware') = require('graphql-middleware');

export const shieldOptions = {
  // Without these, Shield turns every error into the same denial, even a database outage.
  debug: true,
  allowExternalErrors: true,
  // These two are unused: `applyRules` wraps only fields that have a rule, and no rule is cached.
  fallbackRule: Shield.deny,
  hashFunction: JSON.stringify,
};
