import { newDirectory } from '../../../../kit/areas/applications.js';
import { superadmin } from '../callers.js';

const reads = { allow: superadmin };
const changes = { allow: superadmin, stepUp: true };
const sibling = (more) => (w) => ({ applicationId: w.sibling.id, ...more });
const directory = (more) => async (w) => ({
  directoryId: (await newDirectory(w.postern)).id,
  ...more,
});

export default {
  application: reads,
  applications: reads,
  createApplication: { ...changes, input: { name: 'New' } },
  updateApplication: { ...changes, input: sibling({ name: 'Renamed' }) },
  deleteApplication: {
    ...changes,
    input: async (w) => {
      await w.postern.sql(
        'update applications set active = false, version = version + 1 where id = $1',
        [w.sibling.id],
      );
      return sibling()(w);
    },
  },
  applicationTexts: { ...reads, args: () => ({ language: 'de' }) },
  setApplicationTexts: { ...changes, input: sibling({ language: 'de', texts: {} }) },

  directory: { ...reads, args: (w) => ({ id: w.sibling.directoryId }) },
  directories: reads,
  createDirectory: { ...changes, input: { name: 'New' } },
  updateDirectory: { ...changes, input: directory({ name: 'Renamed' }) },
  deleteDirectory: { ...changes, input: directory() },
};
