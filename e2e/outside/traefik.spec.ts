import { traefikLabelsText } from '../../frontend/src/features/address/texts.ts';
import { traefikLabelsSnippet } from '../../frontend/src/features/snippets/traefik.ts';
import { expect, freePort, test } from '../apps/index.ts';
import { awaitingProxy, expectAnnaGetsTo } from '../specs/apps/one-proxy.ts';
import { appPasswordStory } from '../specs/apps/proxy-stories/app-passwords.ts';
import { openPathStories } from '../specs/apps/proxy-stories/open-paths.ts';
import { pastedStory } from '../specs/apps/proxy-stories/pasted.ts';
import { preflightStory } from '../specs/apps/proxy-stories/preflights.ts';
import { siteStories } from '../specs/apps/proxy-stories/sites.ts';
import { surroundingStories } from '../specs/apps/proxy-stories/surroundings.ts';
import { forged } from '../specs/apps/requests.ts';
import { dockerStandIn } from './docker-stand-in.ts';
import { traefik, withoutTraefik } from './traefik.ts';

test.skip(...withoutTraefik);

pastedStory([traefik]);
siteStories(traefik);
openPathStories(traefik);
appPasswordStory(traefik);
preflightStory(traefik);

surroundingStories(traefik, {
  'a longer rule that asks nobody': (text, { site }) => {
    const { host, hostname } = new URL(site);
    const rule = `Host(\`${hostname}\`) && PathPrefix(\`/\`)`;
    const router = JSON.stringify({ rule, service: `latchkey-${host.replace(/\W/g, '_')}` });
    return text.replace('  routers:\n', `$&    earlier-${hostname.split('.')[0]}: ${router}\n`);
  },
});

const believingVisitors = { forwardedHeaders: { insecure: true } };
surroundingStories(
  {
    ...traefik,
    process: (cwd, port, sites) => traefik.process(cwd, port, sites, {}, believingVisitors),
  },
  { 'an entry point that believes all X-Forwarded headers': (text) => text },
);

test('by their labels, one Traefik serves both Latchkey and a protected site over https', async ({
  newPage,
  sandbox,
  serve,
  startLatchkey,
  startProcess,
}) => {
  const { port, issuer, site, app, server, seen } = await awaitingProxy(
    { serve, startLatchkey },
    'https',
  );
  const latchkey = `http://127.0.0.1:${server.port}`;
  const endpoint = `tcp://127.0.0.1:${await freePort()}`;
  const labels = {
    latchkey: traefikLabelsText({ issuer: new URL(issuer), upstream: latchkey }),
    notes: traefikLabelsSnippet({ issuer, site, app, latchkey }),
  };
  await serve(endpoint, dockerStandIn(sandbox.folder(), labels));
  const docker = { endpoint, exposedByDefault: false, watch: false };
  await startProcess(traefik.process(sandbox.folder(), port, [], { docker }));

  const claims = {
    'X-Forwarded-For': '192.0.2.1',
    'X-Forwarded-Host': 'forged.localhost',
    'X-Forwarded-Proto': 'http',
    'X-Forwarded-Uri': '/forged',
  };
  const page = await newPage({
    ignoreHTTPSErrors: true,
    extraHTTPHeaders: { ...forged, ...claims },
  });
  // Traefik listens before it has asked Docker.
  await expect(async () => expect(await page.request.get(`${issuer}/status`)).toBeOK()).toPass();

  await expectAnnaGetsTo(page, `${site}/search?q=x`);
  expect(JSON.stringify(seen) + server.stderr()).not.toMatch(/forged|192\.0\.2\.1/);
});
