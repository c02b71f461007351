import { findApplication } from '../../../../../core/applications/application.ts';
import { countUsers } from '../../../../../core/enrollments/user-limit.ts';
import { Directory } from '../../../../../db/entities/directory.ts';
import { createApplication } from '../../../../../features/admin/applications/create-application.ts';
import { deleteApplication } from '../../../../../features/admin/applications/delete-application.ts';
import {
  createDirectory,
  deleteDirectory,
  listDirectories,
  readDirectory,
  updateDirectory,
} from '../../../../../features/admin/applications/directories.ts';
import {
  listApplications,
  readApplication,
} from '../../../../../features/admin/applications/read-applications.ts';
import { updateApplication } from '../../../../../features/admin/applications/update-application.ts';
import { notFound } from '../../../../../platform/errors/errors.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched } from '../../loaders.ts';

const loadUserCount = batched(countUsers);

const loadDirectory = batched(async ({ db }, ids) => {
  const directories = await db.em.find(Directory, { id: ids });
  return new Map(directories.map((directory) => [directory.id, directory]));
});

export const applicationResolvers: Resolvers = {
  Query: {
    directory: (_, { id }, context) => readDirectory(context, id),
    directories: (_, page, context) => listDirectories(context, page),
    application: (_, { id }, context) => readApplication(context, id ?? context.application.id),
    applications: (_, filter, context) => listApplications(context, filter),
  },

  Mutation: {
    createDirectory: async (_, { input }, context) => ({
      directory: await createDirectory(context, input),
    }),
    updateDirectory: async (_, { input }, context) => ({
      directory: await updateDirectory(context, input),
    }),
    deleteDirectory: (_, { input }, context) => done(deleteDirectory(context, input.directoryId)),

    createApplication: async (_, { input }, context) => ({
      application: await createApplication(context, input),
    }),
    updateApplication: async (_, { input }, context) => ({
      application: await updateApplication(context, input),
    }),
    deleteApplication: (_, { input }, context) =>
      done(deleteApplication(context, input.applicationId)),
  },

  Directory: {
    isDefault: async ({ id }, _, context) => (await findApplication(context))?.directoryId === id,
  },

  Application: {
    userCount: async ({ id }, _, context) => (await loadUserCount(context, id)) ?? 0,

    directory: async ({ directoryId }, _, context) => {
      const directory = await loadDirectory(context, directoryId);
      if (!directory) throw notFound('directory');
      return directory;
    },
  },
};
