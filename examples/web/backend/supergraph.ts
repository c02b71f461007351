import { startGateway } from '../../federation/gateway.ts';
import { startNotesSubgraph } from './notes-subgraph.ts';

/** Starts the notes subgraph, and a gateway that composes it with the Postern at `issuer`. */
export async function startSupergraph(issuer: string, serviceKey: string) {
  await using starting = new AsyncDisposableStack();

  const notes = await startNotesSubgraph({
    issuer,
    audience: 'postern',
    serviceKey,
    // The gateway starts in this process, and can block it for longer than the verifier's default
    // timeout of three seconds.
    fetch: (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(30_000) }),
  });
  starting.defer(notes.stop);

  const gateway = await startGateway({ postern: `${issuer}/graphql`, notes: notes.url });
  starting.defer(gateway.stop);

  const started = starting.move();
  return { url: gateway.url, stop: () => started.disposeAsync() };
}
