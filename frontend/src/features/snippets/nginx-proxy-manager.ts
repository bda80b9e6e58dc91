import { checkLocation, guardedProxy, location, preflightLocation, signInLocation } from './nginx';
import { readProxyInput, type ProxyInput } from './proxy';

/**
 * The text for a proxy host's advanced configuration, which goes into its `server` block. Nginx Proxy
 * Manager leaves out its own `location /`, and with it the Access List, when a line starts with
 * exactly those words. The app's address is the proxy host's. Throws InputError.
 */
export function nginxProxyManagerSnippet(input: Omit<ProxyInput, 'app'>): string {
  const addresses = readProxyInput(input);
  const app = '$forward_scheme://$server:$port';
  const everything = location(
    '/',
    '# Nested, so that it wins over the location of Cache Assets, which does not ask Latchkey.',
    location('~ ^/', 'allow all;', guardedProxy(addresses, app)),
  );
  const check = checkLocation(
    addresses,
    '$latchkey_address',
    'allow all;',
    '# A variable, so that nginx starts even while this name does not resolve.',
    `set $latchkey_address ${addresses.latchkey};`,
  );
  return `# The advanced configuration of the proxy host ${addresses.site.host}.
# A Custom Location would not ask Latchkey. This shuts it, unless the host has an Access List.
deny all;

${everything}

${preflightLocation(addresses, app, 'allow all;')}

${check}

${signInLocation}
`;
}
