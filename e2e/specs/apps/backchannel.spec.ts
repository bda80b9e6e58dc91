import { expressApp, test } from '../../apps/index.ts';
import { testBackchannelLogout } from './backchannel.ts';

test.describe('express-openid-connect', () => {
  testBackchannelLogout({
    client: (url) => ({
      trustedClient: true,
      allowedScope: ['auth.token'],
      allowedRedirectURI: [`${url}/callback`],
      backchannelLogoutURI: `${url}/backchannel-logout`,
    }),
    start: (connection, { serve }) => serve(connection.url, expressApp(connection)),
  });
});
