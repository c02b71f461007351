import { z } from 'zod';
import { readVersion } from '../../../platform/version.ts';
import type { DescribedRoute } from './collect-routes.ts';
import { type Answer, type Content, errorBody, failure, type Operation } from './operation.ts';

function mapValues<Value, Result>(
  record: Record<string, Value>,
  convert: (value: Value) => Result,
): Record<string, Result> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));
}

/** Zod writes the dialect of JSON Schema that OpenAPI 3.1 uses. Objects stay open to additions. */
function schemaOf(type: z.core.$ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...schema } = z.toJSONSchema(type, { io: 'input' });
  return schema;
}

function contentOf(content: Content): object {
  return mapValues(content, (type) => {
    if (type === errorBody) return { schema: { $ref: '#/components/schemas/Error' } };
    return type ? { schema: schemaOf(type) } : {};
  });
}

function parametersOf(place: 'path' | 'query' | 'header', fields?: z.ZodObject): object[] {
  if (!fields) return [];
  const { required = [] } = schemaOf(fields);

  return Object.entries(fields.shape).map(([name, type]) => {
    const { description, ...schema } = schemaOf(type);
    return { name, in: place, description, required: required.includes(name), schema };
  });
}

function responseOf({ description, content, headers }: Answer): object {
  const headerOf = (meaning: string): object => ({
    description: meaning,
    required: true,
    schema: { type: 'string' },
  });

  return {
    description,
    headers: headers && mapValues(headers, headerOf),
    content: content && contentOf(content),
  };
}

function operationOf({ id, summary, path, query, headers, body, answers }: Operation): object {
  return {
    operationId: id,
    summary,
    parameters: [
      ...parametersOf('path', path),
      ...parametersOf('query', query),
      ...parametersOf('header', headers),
    ],
    requestBody: body && { required: true, content: contentOf(body) },
    responses: mapValues({ 500: failure('A fault in Postern.'), ...answers }, responseOf),
  };
}

export function buildDocument(baseUrl: string, routes: DescribedRoute[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { method, path, operation } of routes) {
    paths[path] = { ...paths[path], [method.toLowerCase()]: operationOf(operation) };
  }

  return {
    openapi: '3.1.0',
    info: {
      title: 'Postern',
      version: readVersion(),
      description: `The routes that a browser redirect or a standard requires. Everything else is GraphQL, at ${baseUrl}/graphql. A path that is badly encoded or too long reaches no route, and gets 400 or 414.`,
    },
    servers: [{ url: baseUrl }],
    security: [],
    paths,
    components: { schemas: { Error: schemaOf(errorBody) } },
  };
}
