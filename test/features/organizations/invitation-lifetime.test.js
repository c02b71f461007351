import { expect, it } from 'vitest';
import { INVITE, newOrganization } from '../../kit/areas/organizations.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({ POSTERN_INVITATION_TTL: '7200' });

it('lets an invitation last as long as the setting says, and tells the invited person', async () => {
  const acme = await newOrganization(postern);
  const email = newEmail();
  await acme.get(acme.owner, INVITE, { email, roleSlugs: ['member'] });
  const { token, text } = await postern.mail.take(email, /invited/);
  const preview = () => postern.api.send(`{ invitationPreview(token: "${token}") { email } }`);

  expect(text).toContain('works for 2 hours');
  postern.clock.advance(7000);
  expect((await preview()).data.invitationPreview).toEqual({ email });
  postern.clock.advance(201);
  expect((await preview()).error.reason).toBe('EXPIRED');
});
