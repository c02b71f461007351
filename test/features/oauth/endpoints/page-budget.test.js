import { expect, it } from 'vitest';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: 'oauthPage=3/3600' });

const open = (path, options) => fetch(postern.url + path, options);

const visits = [
  () => open('/device'),
  () => open('/login?authorization=unknown'),
  () =>
    open('/device', {
      method: 'POST',
      headers: { origin: 'https://elsewhere.example', 'sec-fetch-site': 'cross-site' },
      body: new URLSearchParams({ user_code: 'BBBBBBBB' }),
    }),
];

it("the provider's pages share a budget, and signing in to an application goes on without it", async () => {
  for (const visit of visits) expect((await visit()).status).toBe(200);

  for (const visit of visits) {
    const response = await visit();
    expect(response.status).toBe(429);
    expect(await response.text()).toContain('Try again');
  }
  expect((await open('/login')).status).toBe(200);
});
