import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { Directory } from '../../../db/entities/directory.ts';
import { User } from '../../../db/entities/user.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { isId, newId } from '../../../platform/crypto/ids.ts';
import { conflict, notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp, name } from './change-set-up.ts';

const directoryInput = z.object({ name });

export async function readDirectory(call: Call, id: string): Promise<Directory> {
  const directory = isId(id) && (await call.db.em.findOne(Directory, id));
  if (!directory) throw notFound('directory');
  return directory;
}

export function listDirectories(call: Call, request: PageRequest): Promise<Page<Directory>> {
  return findPage(request, (after, options) => call.db.em.find(Directory, after, options));
}

export function createDirectory(call: Call, input: { name: string }): Promise<Directory> {
  const details = parseInput(directoryInput, input);

  return changeSetUp(call, async (tx) => {
    const createdAt = tx.clock.now();
    const directory = { ...details, id: newId(), configKey: null, version: 1, createdAt };
    await tx.db.em.insert(Directory, directory);
    await recordEvent(tx, { type: 'directory.created', data: { directoryId: directory.id } });
    return directory;
  });
}

export function updateDirectory(
  call: Call,
  input: { directoryId: string; name: string; expectedVersion?: number | null },
): Promise<Directory> {
  const details = parseInput(directoryInput, input);

  return changeSetUp(call, async (tx) => {
    const directory = await readDirectory(tx, input.directoryId);
    checkVersion(directory, input.expectedVersion);
    if (details.name === directory.name) return directory;

    const changes = { ...details, version: directory.version + 1 };
    await tx.db.em.nativeUpdate(Directory, directory.id, changes);
    await recordEvent(tx, { type: 'directory.updated', data: { directoryId: directory.id } });
    return { ...directory, ...changes };
  });
}

/** Refuses while the directory has applications or users, so that it never deletes an account. */
export function deleteDirectory(call: Call, id: string): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'directory.deleted',
    directoryId: call.application.directoryId,
    data: { directoryId: id },
  });

  return changeSetUp(call, async (tx) => {
    const { em } = tx.db;
    const { id: directoryId } = await readDirectory(tx, id);

    if (await em.findOne(ApplicationRow, { directoryId })) {
      throw conflict('DIRECTORY_NOT_EMPTY', 'The directory still has applications.');
    }
    if (await em.findOne(User, { directoryId, status: { $ne: 'DELETED' } })) {
      throw conflict('DIRECTORY_NOT_EMPTY', 'The directory still has users.');
    }

    await em.nativeDelete(Directory, directoryId);
    await recordEvent(tx, { type: 'directory.deleted', data: { directoryId } });
  }).catch(ifRepeated);
}
