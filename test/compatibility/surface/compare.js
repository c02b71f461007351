import { load } from '../harness/tree.js';

const { CriticalityLevel, diff } = load('@graphql-inspector/core');

export const offerKinds = [
  'settings',
  'commands',
  'routes',
  'claims',
  'errors',
  'events',
  'permissions',
  'metrics',
  'exports',
  'migrations',
];

export function lostOffers(released, current, kind) {
  const kept = new Set(current.offers[kind]);
  return released.offers[kind].filter((offer) => !kept.has(offer));
}

/** A new command may demand anything. A released one may demand no more than it did. */
export function newDemands(released, current) {
  const known = new Set(released.demands.map(({ text }) => text));

  return current.demands
    .filter(({ on, text }) => released.offers.commands.includes(on) && !known.has(text))
    .map(({ text }) => text);
}

export async function schemaBreaks(released, current) {
  return (await diff(released.schema, current.schema))
    .filter(({ criticality }) => criticality.level === CriticalityLevel.Breaking)
    .map(({ message }) => message);
}
