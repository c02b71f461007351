// The MCP SDK's client against examples/mcp. Nothing here tells the client where Postern is.
import { getRequestListener } from '@hono/node-server';
import { decodeJwt } from 'jose';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connectAgent } from '../../../examples/mcp/agent.ts';
import { createNotesApi } from '../../../examples/mcp/server.ts';
import { updateResource } from '../../../src/features/oauth/resources/update-resource.ts';
import { newVisitor } from '../../kit/areas/provider/authorize.js';
import { newResource } from '../../kit/areas/provider/clients.js';
import { connectedAppsOf, REVOKE_APP } from '../../kit/areas/provider/connected-apps.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { useDocumentHost } from '../../kit/peers/oauth/document-host.js';
import { listen } from '../../kit/peers/oauth/listen.js';
import { newServiceKey, patient } from '../../kit/peers/verifier.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const host = useDocumentHost();

async function serveNotes(postern, switches) {
  const { server, origin, stop } = await listen();
  const resource = `${origin}/mcp`;
  const personalScopes = ['notes.read', 'notes.write'].map((name) => ({ name, description: name }));
  const offer = { url: resource, permissions: [], personalScopes, ...switches };
  const { id: resourceId } = await newResource(postern, offer);

  const serviceKey = await newServiceKey(postern);
  const settings = { issuer: postern.url, resource, serviceKey, fetch: patient() };
  const { api, fetch } = createNotesApi(settings);
  server.on('request', getRequestListener(fetch, { overrideGlobalObjects: false }));

  onTestFinished(() => Promise.all([api.close(), stop()]));
  return { api, resource, resourceId };
}

/** An agent of a new person, who allows all that it asks for until `refuses` is set. */
async function newAgent(postern, serverUrl, clientMetadataUrl) {
  const person = await newPerson(postern);
  const browser = await newVisitor(postern).signIn(person);
  const user = { person, asked: [], refuses: false };

  async function askPerson(url) {
    user.asked.push(url.searchParams.get('scope').split(' ').sort().join(' '));
    const { token } = await browser.open(url.href);
    const denied = user.refuses && (await browser.next(token, { decision: 'DENY' })).url;
    return new URL(denied || (await browser.approve(token)));
  }

  // A document lists this URL with no port. Nothing listens there, since no redirect is followed.
  const redirectUrl = 'http://localhost:53682/callback';
  const agent = await connectAgent({ serverUrl, redirectUrl, clientMetadataUrl, askPerson });
  onTestFinished(() => agent.client.close());
  return Object.assign(user, agent);
}

describe.each([
  ['registration', 'REGISTRATION', { allowRegistration: true }],
  ['a metadata document', 'METADATA_DOCUMENT', { allowMetadataDocuments: true }],
])('by %s', (_, source, switches) => {
  const postern = usePostern(() => ({ POSTERN_ALLOWED_PRIVATE_HOSTS: host.name }));

  test('an agent connects, steps up, refreshes, and loses access when it is revoked', async () => {
    const { api, resource, resourceId } = await serveNotes(postern, switches);
    // The agent always has a document, and registers only where discovery does not offer those.
    const agent = await newAgent(postern, resource, host.publish().url);
    const { person, memory, callTool } = agent;

    expect(agent.client.getNegotiatedProtocolVersion()).toBe('2026-07-28');
    expect(await postern.sql('select source from oauth_clients')).toEqual([{ source }]);
    expect(await callTool('list_notes')).toBe('You have no notes.');
    expect(agent.asked).toEqual(['notes.read offline_access']);

    await callTool('add_note', { text: 'Buy milk' });
    expect(await callTool('list_notes')).toBe('Buy milk');
    expect(agent.asked.slice(1)).toEqual(['notes.read notes.write offline_access']);

    const before = memory.tokens;
    expect(decodeJwt(before.access_token)).toMatchObject({ aud: resource, sub: person.id });
    memory.tokens = { ...before, access_token: 'no-longer-good' };
    expect(await callTool('list_notes')).toBe('Buy milk');
    expect(memory.tokens.refresh_token).not.toBe(before.refresh_token);
    expect(agent.asked).toHaveLength(2);

    const other = await newAgent(postern, resource, host.publish().url);
    expect(await other.callTool('list_notes')).toBe('You have no notes.');

    const [connected] = await connectedAppsOf(person);
    await person.get(REVOKE_APP, { input: { connectedAppId: connected.id } });
    await api.sync();
    agent.refuses = true;

    await expect(callTool('list_notes')).rejects.toMatchObject({ code: 'access_denied' });
    expect(memory.tokens).toBeUndefined();
    expect(await other.callTool('list_notes')).toBe('You have no notes.');

    const closed = { resourceId, allowRegistration: false, allowMetadataDocuments: false };
    await updateResource(await asOperator(postern), closed);
    await api.sync();
    await expect(api.verify(other.memory.tokens.access_token)).rejects.toThrow('revoked');
  });
});
