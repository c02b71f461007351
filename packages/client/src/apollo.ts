import { HttpLink } from '@apollo/client/link/http';
import type { PosternClient } from './client.ts';

/**
 * Creates the terminating link for Apollo Client. It adds the credentials, stores the tokens of a
 * sign-in, and resends after a refresh or a step-up. A custom `uri` must be in `trustedOrigins`.
 */
export function createPosternLink(
  client: PosternClient,
  options: Omit<HttpLink.Options, 'fetch'> = {},
): HttpLink {
  return new HttpLink({ uri: client.url, ...options, fetch: client.fetch });
}
