import { createRequire } from 'node:module';

// graphql-shield fails to load as an ES module, and both packages must use one module system.
const require = createRequire(import.meta.url);

// Shield's `chain` and `race` call this function, which Node 23 removed.
require('node:util').isUndefined ??= (value: unknown) => value === undefined;

export const Shield: typeof import('graphql-shield') = require('graphql-shield');
export const {
  applyMiddleware,
}: typeof import('graphql-middleware') = require('graphql-middleware');

export const shieldOptions = {
  // Without this, Shield turns every error into one denial, and an outage would read as one.
  debug: true,
  allowExternalErrors: true,
  // `applyRules` wraps only the fields that have a rule, and no rule is cached, so these are unused.
  fallbackRule: Shield.deny,
  hashFunction: JSON.stringify,
};
