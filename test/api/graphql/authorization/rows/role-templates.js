import { backend, backendReaders } from '../callers.js';

export default {
  roleTemplates: { allow: [...backendReaders, 'otherDirectory'] },
};
