import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { changeSetUp } from '../admin/applications/change-set-up.ts';
import { createApplication } from '../admin/applications/create-application.ts';
import { chosenKey } from './kind.ts';
import { applications } from './kinds/applications.ts';
import { readStored, storeKey } from './stored-things.ts';

/** Creates an application under a key. If one has that key in an export, it is left as it is. */
export function createApplicationOnce(
  call: Call,
  key: string,
  input: unknown,
): Promise<{ id: string; isNew: boolean }> {
  parseInput(z.object({ key: chosenKey }), { key });

  return changeSetUp(call, async (tx) => {
    const all = [...(await readStored(tx, applications)).values()].flat();
    const existing = all.find(({ shownKey }) => shownKey === key);
    const { id } = existing ?? (await createApplication(tx, input));

    await storeKey(tx, applications, id, key);
    return { id, isNew: !existing };
  });
}
