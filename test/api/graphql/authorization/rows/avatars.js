import { tinyImage } from '../../../../kit/areas/tiny-image.js';
import { users } from '../callers.js';

export default {
  uploadAvatar: { allow: users, input: async () => ({ image: await tinyImage() }) },
  removeAvatar: { allow: users },
};
