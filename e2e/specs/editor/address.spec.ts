import { readPlan, settingsFor } from '../../../frontend/src/features/address/plan.ts';
import { ways } from '../../../frontend/src/features/address/ways.ts';
import {
  expectAccessible,
  expectNoSidewaysScroll,
  phone,
  virtualAuthenticator,
} from '../../support/index.ts';
import { button, card, expect, field, follow, heading, link, test } from './household.ts';

test.use(phone);

test('a newcomer with only a passkey is warned, and gets the texts for a typed name', async ({
  page,
  startLatchkey,
}) => {
  const server = await startLatchkey();
  await virtualAuthenticator(page);
  await page.goto(await server.setupLink());
  await field(page, 'Your name').fill('Maria');
  await field(page, 'Username').fill('maria');
  await button(page, 'Create a passkey').click();
  await expect(heading(page)).toHaveText('Overview');
  await follow(page, 'Set up the address');
  await expect(card(page, 'What Latchkey sees')).toContainText('Phones cannot reach Latchkey yet');

  await field(page, 'Host name').fill('auth.example.com; root /');
  await expect(page.getByRole('alert')).toContainText('cannot contain spaces');
  await expect(field(page, 'Text for the proxy')).toBeHidden();
  await field(page, 'Host name').fill('Auth.Example.com');
  await expect(field(page, 'Lines for .env')).toHaveText(
    'SITE_AUTH_URL=https://auth.example.com SERVER_HOST=127.0.0.1 SERVER_TRUSTED_PROXIES=127.0.0.1 OIDC_EMAIL_DOMAIN=home.internal',
  );
  await expect(field(page, 'Command to get back in')).toHaveText('latchkey recover maria');

  await field(page, 'What provides https').selectOption('Nginx Proxy Manager');
  await field(page, 'The proxy’s address').fill('172.18.0.0/16');
  await page.reload();
  await expect(field(page, 'Lines for .env')).toContainText(
    'SERVER_HOST=0.0.0.0 SERVER_TRUSTED_PROXIES=172.18.0.0/16',
  );
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);

  await link(page, 'Set a password first').click();
  await field(page, 'New password').fill('correct horse battery');
  await field(page, 'New password again').fill('correct horse battery');
  await button(page, 'Save password').click();
  await expect(field(page, 'New password')).toBeHidden();
  await page.goto(`${server.url}/panel/menu`);
  await follow(page, 'Address and https');
  await field(page, 'Host name').fill('auth.example.com');
  await expect(card(page, 'Before you change it')).toContainText('sign in with your password');
});

const plan = (host, apart?) => readPlan({ host, apart, certResolver: 'le' }, 3500);
const textOf = (name, host) => ways.find((way) => way.name === name).text(plan(host));

test('a name or address that cannot work, or could leave its line, is refused with the cause', () => {
  const hosts = {
    localhost: 'Phones cannot reach',
    '192.168.1.5': 'name with a domain',
    '[fd00::5]': 'name with a domain',
    nas: 'name with a domain',
    '-rf.example': 'name with a domain',
    'a_b.example': 'name with a domain',
    'http://a.example': 'need https',
    'a.example/auth': 'path',
    'a.example\nDATA_DIR=/': 'line breaks',
    ...Object.fromEntries([...'`$;{}"\'*,'].map((sign) => [`a${sign}b.example`, 'host name'])),
  };
  for (const [host, cause] of Object.entries(hosts)) expect(() => plan(host), host).toThrow(cause);

  const apart = (changes) => () =>
    plan('a.example', { latchkey: 'latchkey:3500', proxyAddress: '', ...changes });
  for (const proxyAddress of ['caddy', '10.1', '10.0.0.256', '10.0.0.0/33', '0.0.0.0/0', '::g']) {
    expect(apart({ proxyAddress }), proxyAddress).toThrow('should look like');
  }
  expect(apart({ proxyAddress: 'fd00::/64' })().proxyAddress).toBe('fd00::/64');
  expect(apart({ latchkey: 'latchkey' })).toThrow('own port');
  expect(() => textOf('Tailscale', 'a.example')).toThrow('ts.net');
  expect(() => textOf('Tailscale', 'server.tail1234.ts.net:8443')).toThrow('every port');
  expect(() => textOf('Cloudflare Tunnel', 'a.example:8443')).toThrow('no port');
});

test('the settings keep trusted proxies and the apps’ email domain, and undo what is in the way', () => {
  const current = {
    trustedProxies: ['10.0.0.2'],
    clients: 1,
    tls: true,
    virtualHost: 'old.example',
  };
  expect(settingsFor(plan('a.example:8444'), current, 'home.invalid').split('\n')).toEqual([
    'SITE_AUTH_URL=https://a.example:8444',
    'SERVER_HOST=127.0.0.1',
    'SERVER_TRUSTED_PROXIES=10.0.0.2,127.0.0.1',
    'SERVER_TLS=false',
    'SITE_VHOST=a.example',
    '',
  ]);
});

test('Traefik’s and the tunnels’ texts have the name and Latchkey’s port in their places', () => {
  expect(textOf('Traefik', 'a.example')).toBe(`http:
  routers:
    latchkey:
      rule: "Host(\`a.example\`)"
      service: "latchkey"
      tls:
        certResolver: "le"
  services:
    latchkey:
      loadBalancer:
        servers:
          - url: "http://127.0.0.1:3500"
`);
  expect(textOf('Traefik labels', 'a.example')).toBe(`labels:
  - "traefik.enable=true"
  - "traefik.http.routers.latchkey.rule=Host(\`a.example\`)"
  - "traefik.http.routers.latchkey.service=latchkey"
  - "traefik.http.routers.latchkey.tls.certResolver=le"
  - "traefik.http.services.latchkey.loadBalancer.server.port=3500"
`);
  expect(textOf('Cloudflare Tunnel', 'a.example')).toBe(`ingress:
  - hostname: "a.example"
    service: "http://127.0.0.1:3500"
  - service: http_status:404
`);
  expect(textOf('Tailscale', 'nas.tail12.ts.net')).toBe(
    'tailscale serve --bg --https=443 http://127.0.0.1:3500',
  );
});
