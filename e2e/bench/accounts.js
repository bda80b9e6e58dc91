// The records that every server under test starts with.
export const clientSecret = 'benchmark-secret';
export const password = 'benchmark-password';
export const sensorID = '6f1c1f0e-3c56-4d0a-9a53-0c1b7f6f2b11';
export const site = 'http://notes.localhost';

export const users = [{ username: 'anna', password }];

export const clients = [
  { id: sensorID, clientId: 'sensor', clientSecret, allowedScope: ['auth.client', 'api.write'] },
  { clientId: 'api', clientSecret, allowedScope: ['auth.info'] },
  {
    clientId: 'notes',
    clientSecret,
    trustedClient: true,
    allowedScope: ['auth.token'],
    allowedRedirectURI: ['http://127.0.0.1/callback'],
    protectedSite: site,
  },
];
