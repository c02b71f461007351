/** Encodes a request as JSON, or as a GraphQL multipart request if the variables contain a file. */
export function encodeBody(query: string, variables: unknown): string | FormData {
  const files = new Map<string, Blob>();
  const paths = new Map<unknown, string>();

  function takeFiles(this: unknown, key: string, value: unknown): unknown {
    const parent = paths.get(this);
    const path = parent ? `${parent}.${key}` : key;

    if (value instanceof Blob) {
      files.set(path, value);
      return null;
    }
    if (typeof value === 'object') paths.set(value, path);
    return value;
  }

  const operations = JSON.stringify({ query, variables }, takeFiles);
  if (files.size === 0) return operations;

  const form = new FormData();
  form.set('operations', operations);
  form.set('map', JSON.stringify({ ...[...files.keys()].map((path) => [path]) }));
  for (const [index, file] of [...files.values()].entries()) form.set(String(index), file);
  return form;
}
