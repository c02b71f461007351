import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../kit/free-port.js';
import { newInstallation } from '../harness/installation.js';
import { newOwner } from '../harness/people.js';
import { readAppliedMigrations } from '../harness/rows.js';
import { load } from '../harness/tree.js';
import { claimSettings, readClaims } from './claims.js';
import { commandDemands, commandOffers } from './commands.js';
import { readErrors, readMigrations, readSettings } from './definitions.js';
import { readExports } from './exports.js';

const { buildClientSchema, getIntrospectionQuery } = load('graphql');

const PROBE = new URL('probe.js', import.meta.url).href;

async function askServer(postern, metricsPort) {
  const owner = await newOwner(postern);
  const introspection = await postern.api.query(getIntrospectionQuery());
  const metrics = await fetch(`http://127.0.0.1:${metricsPort}/metrics`);
  const metricNames = (await metrics.text()).match(/(?<=^# TYPE )postern_\w+/gm) ?? [];

  return {
    schema: buildClientSchema(introspection.data),
    claims: await readClaims(postern, owner),
    events: (await owner.api.eventTypes()).map(({ name }) => `event type ${name}`),
    permissions: (await owner.api.permissions()).map(({ key }) => `permission ${key}`),
    metrics: metricNames.map((name) => `metric ${name}`),
    applied: await readAppliedMigrations(postern),
  };
}

/** The name of a parameter is private, so `/avatars/:id.webp` reads `/avatars/*.webp`. */
function describeRoute({ method, url }) {
  return `route ${method} ${url.replace(/:\w+/g, '*')}`;
}

/**
 * Starts a tree's server, and gives all that a program can depend on: the `schema`, the `offers`
 * of each kind as lists of phrases, and the `demands` of the commands.
 */
export async function readSurface(release, tree) {
  const metricsPort = await freePort();
  const settings = { ...claimSettings, POSTERN_METRICS_PORT: String(metricsPort) };
  const postern = await newInstallation(release, tree, settings);

  try {
    await postern.serve({ nodeOptions: ['--import', PROBE] });
    const { schema, applied, ...answers } = await askServer(postern, metricsPort);
    await postern.stop();
    const { program, routes } = JSON.parse(readFileSync(join(postern.folder, 'probe.json')));

    const offers = {
      ...answers,
      routes: routes.map(describeRoute),
      commands: commandOffers(program),
      settings: readSettings(tree),
      errors: readErrors(tree),
      migrations: readMigrations(tree, applied),
      exports: await readExports(tree),
    };
    return { schema, offers, demands: commandDemands(program) };
  } finally {
    await postern.remove();
  }
}
