import { everyone, keys, users } from '../callers.js';

export default {
  _service: { allow: everyone },
  _entities: { allow: ['anonymous', ...users, ...keys], args: { representations: [] } },
};
