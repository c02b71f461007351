import { expect, it } from 'vitest';
import { newApiKey, REVOKE_API_KEY } from '../../kit/areas/api-keys.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const KEYS = `query ($id: ID!, $after: String) {
  apiKeys(organizationId: $id, first: 2, after: $after) {
    totalCount
    edges { cursor }
    pageInfo { hasPreviousPage hasNextPage startCursor endCursor }
  }
}`;

it("says where each page starts and ends, and counts only the organization's keys", async () => {
  await newApiKey(await newOrganization(postern));
  const acme = await newOrganization(postern);
  const [revoked] = [await newApiKey(acme), await newApiKey(acme), await newApiKey(acme)];
  await acme.get(acme.owner, REVOKE_API_KEY, { apiKeyId: revoked.id });
  const pageAfter = (page) =>
    acme.owner.get(KEYS, { id: acme.id, after: page?.pageInfo.endCursor });

  const first = await pageAfter();
  const second = await pageAfter(first);
  const beyond = await pageAfter(second);

  expect([first, second, beyond].map(({ totalCount }) => totalCount)).toEqual([3, 3, 3]);
  expect(first.pageInfo).toEqual({
    hasPreviousPage: false,
    hasNextPage: true,
    startCursor: first.edges[0].cursor,
    endCursor: first.edges[1].cursor,
  });
  expect(second.pageInfo).toMatchObject({ hasPreviousPage: true, hasNextPage: false });
  expect(beyond.pageInfo).toMatchObject({ startCursor: null, endCursor: null });
});
