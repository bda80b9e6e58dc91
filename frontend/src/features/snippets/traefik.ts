import { readProxyInput, type ProxyInput } from './proxy';

/**
 * A whole file for the file provider of Traefik 3: two routers on all entry points, their middlewares
 * and their service. Checked against Traefik's documentation and source; not run. Throws InputError.
 */
export function traefikSnippet(input: ProxyInput): string {
  const { site, siteScheme, app, latchkey } = readProxyInput(input);
  const name = `latchkey-${site.host.replace(/[^a-z0-9-]/g, '_')}`;
  const host = site.hostname.replace(/[[\]]/g, '');
  const tls = siteScheme === 'https' ? '\n      tls: {}' : '';
  return `# A file of its own in the file provider's directory.
# Checked against Traefik's documentation; not run.
http:
  routers:
    ${name}:
      rule: "Host(\`${host}\`)"
      middlewares:
        - ${name}-site
        - ${name}-check
      service: ${name}${tls}
    # WebSockets pass; a tunnel of another kind could carry unchecked requests.
    ${name}-websocket:
      rule: "Host(\`${host}\`) && HeaderRegexp(\`Upgrade\`, \`(?i)^websocket$\`)"
      middlewares:
        - ${name}-site
        - ${name}-check
        - ${name}-websocket
      service: ${name}${tls}

  middlewares:
    # Comes first, so that the check trusts these values and not a visitor's.
    # An empty value removes the header; Traefik then fills in the real URI.
    ${name}-site:
      headers:
        customRequestHeaders:
          X-Forwarded-Proto: "${siteScheme}"
          X-Forwarded-Host: "${site.host}"
          X-Forwarded-Uri: ""
          X-Forward-Auth-Status: ""
          Upgrade: ""
    ${name}-check:
      forwardAuth:
        address: "${latchkey}/forward-auth"
        trustForwardHeader: true
        # Drops a visitor's own Remote-User, Remote_User and the like, then copies Latchkey's.
        authResponseHeadersRegex: "(?i)^remote"
    # Puts back the one Upgrade that may pass.
    ${name}-websocket:
      headers:
        customRequestHeaders:
          Connection: "Upgrade"
          Upgrade: "websocket"

  services:
    ${name}:
      loadBalancer:
        servers:
          - url: "${app}"
`;
}
