export const deviceEvents = {
  'device.registered': 'The user registered the device `deviceId`.',
  'device.trusted': 'An admin trusted the device `deviceId`.',
  'device.distrusted': 'The device `deviceId` is trusted no more.',
  'device.revoked': 'The device `deviceId` was removed.',
  'device.certificate_issued': 'The device `deviceId` got the certificate `serialNumber`.',
  'device.certificate_revoked': 'The certificate `serialNumber` of `deviceId` was revoked.',
  'session.risk_noticed': 'An unusual sign-in passed its first step. Has `reasons` and `method`.',
};
