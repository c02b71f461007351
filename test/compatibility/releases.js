/** Every release that today's code must stay compatible with, oldest first. */
export const releases = [{ version: '0.1.0', commit: 'b6529e5807cc1d6444154f5d1ae74c01a7b7f655' }];
