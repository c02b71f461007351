import { Webhook } from 'standardwebhooks';
import { expect, vi } from 'vitest';
import { WAIT } from '../harness/installation.js';
import { expectSignedIn, givePassword, messageTo, newEmail, PASSWORD } from '../harness/people.js';

export const since = '0.1.0';

export const outageCases = {
  async 'queued mail arrives, and its link works'(postern) {
    const email = newEmail();
    await postern.api.signUp({ email, password: PASSWORD });

    return async () => {
      await postern.api.verifyEmail({ token: (await messageTo(postern, email, /Verify/)).token });
      expectSignedIn(await givePassword(postern.api, { email }), { email });
    };
  },

  async 'a queued SMS arrives, and its code works'(postern) {
    const phone = '+61412340002';
    const email = newEmail();
    const { application } = await postern.admin.api.createApplication({
      name: 'No mail needed',
      policy: { requireVerifiedEmail: false },
    });
    const visitor = postern.api.with({ 'x-application-id': application.id });
    await visitor.signUp({ email, password: PASSWORD });
    const api = visitor.as((await givePassword(visitor, { email })).accessToken);
    const factorId = (await api.enrollSms({ phone })).factor.id;

    return async () => {
      const { code } = await messageTo(postern, phone);
      expect((await api.confirmFactor({ factorId, code })).factor.confirmed).toBe(true);
    };
  },

  async 'a pending webhook and a new one arrive, signed with both secrets'(postern, peers) {
    const { api } = postern.admin;
    const inbox = peers.newWebhookInbox();
    const { endpoint, secret } = await api.createWebhookEndpoint({
      url: inbox.url,
      eventTypes: ['organization.created'],
    });
    const rotated = await api.rotateWebhookSecret({
      endpointId: endpoint.id,
      overlapSeconds: 3600,
    });
    await api.createOrganization({ name: 'Before' });
    const refused = await vi.waitUntil(() => inbox.requests[0], WAIT);

    return async () => {
      await api.createOrganization({ name: 'After' });
      await vi.waitFor(() => expect(inbox.accepted).toHaveLength(2), WAIT);

      expect(inbox.accepted.map(({ body }) => JSON.parse(body))).toContainEqual(
        expect.objectContaining(JSON.parse(refused.body)),
      );
      for (const { body, headers } of inbox.accepted) {
        for (const key of [secret, rotated.secret]) new Webhook(key).verify(body, headers);
      }
    };
  },
};
