import { hash } from 'node:crypto';
import { GraphQLError, GraphQLScalarType } from 'graphql';

/**
 * An uploaded file in the variables. The bytes are private, so code that traverses the variables
 * skips them, and JSON serialization yields their hash.
 */
export class Upload {
  readonly #bytes: Buffer;
  readonly #signal?: AbortSignal;

  constructor(bytes: Buffer, signal?: AbortSignal) {
    this.#bytes = bytes;
    this.#signal = signal;
  }

  /** Aborts when the bytes are gone, because the client left or another upload needed the room. */
  get signal(): AbortSignal | undefined {
    return this.#signal;
  }

  get bytes(): Buffer {
    this.#signal?.throwIfAborted();
    return this.#bytes;
  }

  toJSON(): string {
    return `file:${hash('sha256', this.bytes)}`;
  }
}

export const uploadScalar = new GraphQLScalarType({
  name: 'Upload',
  description:
    'A file of a GraphQL multipart request, of at most 20 MiB. A small one may instead be sent as base64 text or a `data:` URL, within the limit on a JSON body.',
  parseValue(value) {
    if (value instanceof Upload) return value;

    const base64 = typeof value === 'string' ? value.replace(/^data:[^,]*;base64,/, '') : null;
    if (base64 !== null && /^[\w+/=\s-]*$/.test(base64)) {
      return new Upload(Buffer.from(base64, 'base64'));
    }
    throw new GraphQLError('An Upload must be a file of a multipart request, or base64 text.');
  },
});
