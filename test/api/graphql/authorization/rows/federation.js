import { adminKeys, everyone, keys, users } from '../callers.js';

export default {
  _service: { allow: everyone },
  _entities: {
    allow: ['anonymous', ...users, ...keys, ...adminKeys],
    args: { representations: [] },
  },
};
