import type { RequestOptions } from './request.ts';

export type SendRequest = <Data = Record<string, unknown>>(
  document: string,
  variables?: object,
  options?: RequestOptions,
) => Promise<Data>;

interface Operation {
  document: string;
  /** Where the result lies in `data`. */
  path: string[];
  takesInput: boolean;
}

/**
 * Builds a method for each operation. The `operations` table and the `Operations` interface are
 * generated together, so the methods match their declared types.
 */
export function createApi<Operations>(
  operations: Record<keyof Operations, Operation>,
  request: SendRequest,
): Operations {
  const api = Object.create(null);

  for (const [name, { document, path, takesInput }] of Object.entries<Operation>(operations)) {
    api[name] = async (given?: object, options?: RequestOptions) => {
      const data = await request<unknown>(document, takesInput ? { input: given } : given, options);
      return path.reduce((value, key) => Object(value)[key] ?? null, data);
    };
  }
  return api;
}
