import { address, expect, mirrorApp, signIn, test } from '../../apps/index.ts';
import { heading, password, press } from './household.ts';
import { awaitingProxy } from './one-proxy.ts';
import { nginx } from './proxy-servers.ts';

test('a long state or site URL survives an nginx with default buffers in front of Latchkey', async ({
  newPage,
  sandbox,
  serve,
  startLatchkey,
  startProcess,
}) => {
  const photos = await address('photos');
  await serve(photos, mirrorApp().app);
  const { port, issuer, site, app, server } = await awaitingProxy(
    { serve, startLatchkey },
    'http',
    [{ clientId: 'photos', allowedRedirectURI: [`${photos}/callback`] }],
  );
  const latchkey = `http://127.0.0.1:${server.port}`;
  await startProcess(
    nginx.process(sandbox.folder(), port, [
      {
        site: issuer,
        text: `location / { proxy_set_header Host $http_host; proxy_pass ${latchkey}; }`,
      },
      { site, text: nginx.snippet({ issuer, site, app, latchkey }) },
    ]),
  );

  // Random, so that no compression makes it short.
  const long = Buffer.from(crypto.getRandomValues(new Uint8Array(2250))).toString('base64url');
  const request = new URLSearchParams({
    client_id: 'photos',
    response_type: 'code',
    redirect_uri: `${photos}/callback`,
    scope: 'openid',
    state: long,
  });
  const journeys = [
    [
      `${issuer}/dialog/authorize?${request}`,
      ({ searchParams }) => searchParams.get('state') === long && searchParams.has('code'),
    ],
    [`${site}/?q=${long}`, `${site}/?q=${long}`],
  ];
  for (const [start, end] of journeys) {
    const page = await newPage();
    expect((await page.goto(start))?.status()).toBe(200);
    await signIn(page, 'anna', password);
    await press(page, 'Allow');
    await expect(heading(page)).toHaveText(/^Hello/);
    await expect(page).toHaveURL(end);
  }
});
