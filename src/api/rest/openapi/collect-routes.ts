import type { FastifyInstance } from 'fastify';
import type { Operation } from './operation.ts';

export interface DescribedRoute {
  method: string;
  /** As OpenAPI writes it, and without the path prefix: `/avatars/{id}.webp`. */
  path: string;
  operation: Operation;
}

const NOT_REST = 'notRest';
const PARAMETER = /:(\w+)/g;

/** Leaves the routes of a scope out of `/openapi.json`. */
export function markNotRest(scope: FastifyInstance): FastifyInstance {
  return scope.decorate(NOT_REST, true);
}

function findProblem(url: string, operation: Operation, others: DescribedRoute[]): string | null {
  const inUrl = [...url.matchAll(PARAMETER)].map(([, name]) => name).sort();
  const inDescription = Object.keys(operation.path?.shape ?? {}).sort();
  if (inUrl.join() !== inDescription.join()) return 'must describe each parameter of its path';

  const isTaken = others.some((other) => other.operation.id === operation.id);
  return isTaken ? `repeats the id ${operation.id}` : null;
}

/**
 * Returns a list that fills as routes are added. Adding a route that is neither described nor in a
 * scope that is marked as not REST throws, so the server does not start.
 */
export function collectRoutes(app: FastifyInstance, pathPrefix: string): DescribedRoute[] {
  const routes: DescribedRoute[] = [];

  app.addHook('onRoute', function ({ method: methods, url, config }) {
    if (this.hasDecorator(NOT_REST)) return;

    for (const method of [methods].flat()) {
      const operation = config?.operation;
      if (!operation) throw new Error(`${method} ${url} has no description. See \`described\`.`);

      // Fastify adds a HEAD route for each GET route.
      if (method === 'HEAD' && routes.some((route) => route.operation === operation)) continue;

      const problem = findProblem(url, operation, routes);
      if (problem) throw new Error(`${method} ${url} ${problem}.`);

      const path = url.slice(pathPrefix.length).replace(PARAMETER, '{$1}');
      routes.push({ method, path, operation });
    }
  });
  return routes;
}
