import { describe, it } from 'vitest';
import { blockWrites, untilBlocked } from './block-writes.js';
import { deploy, expectHealthy } from './deployment.js';
import { startLoad } from './load.js';
import { startPostgres } from './servers.js';

describe('two replicas under load', { timeout: 400_000 }, () => {
  it('lose nothing when each in turn is killed', async () => {
    const postgres = await startPostgres();
    const deployment = await deploy(postgres, { POSTERN_DATABASE_TIMEOUT: '60' });
    const load = await startLoad(deployment);

    for (const replica of deployment.replicas) {
      // Every change writes an event, so the replica dies in the middle of changes.
      const unblock = await blockWrites(postgres, 'events');
      await untilBlocked(postgres);
      await replica.stop('SIGKILL');
      await unblock();

      await load.goesOn();
      await replica.start();
    }

    await load.expectNothingLost(postgres);
    await expectHealthy(deployment);
  });
});
