import { type Database, transaction } from '../../db/database.ts';
import { ApplicationRow } from '../../db/entities/application.ts';
import { Directory } from '../../db/entities/directory.ts';
import { newId } from '../../platform/crypto/ids.ts';

export async function ensureDefaultApplication(db: Database, now: Date): Promise<void> {
  await transaction({ db }, async ({ db: { em } }) => {
    if ((await em.count(ApplicationRow, { isDefault: true })) > 0) return;

    const directoryId = newId();
    await em.insert(Directory, { id: directoryId, name: 'Default', createdAt: now });
    await em.insert(ApplicationRow, {
      id: newId(),
      directoryId,
      name: 'Postern',
      isDefault: true,
      policy: { audience: 'postern' },
      createdAt: now,
    });
  });
}
