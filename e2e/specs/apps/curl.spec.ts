import { introspectCurl, tokenCurl } from '../../../frontend/src/features/snippets/curl.ts';
import { expect, test } from '../../apps/index.ts';
import { secret, shell } from './household.ts';

test('the curl lines get a token and check it, with the secret written out or in a variable', async ({
  startLatchkey,
}) => {
  const sensor = { clientId: 'sensor', allowedScope: ['auth.client', 'api.read', 'api.write'] };
  const api = { clientId: 'api', allowedScope: ['auth.info'] };
  const { url: issuer } = await startLatchkey({
    clients: [sensor, api].map((client) => ({ ...client, clientSecret: secret })),
  });

  for (const [known, variables] of [
    [{ issuer, clientSecret: secret }, {}],
    [{ issuer }, { CLIENT_SECRET: secret }],
  ]) {
    const { access_token } = await shell(tokenCurl({ ...known, ...sensor }), variables);
    const check = (TOKEN) => shell(introspectCurl({ ...known, ...api }), { ...variables, TOKEN });
    expect(await check(access_token)).toMatchObject({
      active: true,
      client_id: 'sensor',
      scope: 'api.read api.write',
    });
    expect(await check('made up')).toEqual({ active: false });
  }
});
