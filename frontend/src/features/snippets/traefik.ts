import { InputError } from './address';
import { checkPath, readApp, readProxyInput, type ProxyInput } from './proxy';
import { yamlString } from './quote';

export interface TraefikInput extends ProxyInput {
  /** The certificate resolver of an https site. Without one, Traefik must have its certificate already. */
  certResolver?: string;
}

/** A part of Traefik's dynamic configuration. */
interface Section {
  [key: string]: string | number | boolean | string[] | Section;
}

/** A router's `tls` section. Throws InputError. */
export function tls(certResolver = ''): Section {
  const name = certResolver.trim();
  if (!/^[\w-]*$/.test(name)) {
    throw new InputError('The certificate resolver’s name can have only letters, digits, _ and -.');
  }
  return name ? { certResolver: name } : {};
}

/** Without a priority the longest rule wins, which may be that of a router that does not ask Latchkey. */
const priority = 1_000_000;

/** Three routers on all entry points and their middlewares, for the service `name`. */
function routing(input: TraefikInput) {
  const { site, siteScheme, latchkey } = readProxyInput(input);
  const name = `latchkey-${site.host.replace(/[^a-z0-9-]/g, '_')}`;
  const host = `Host(\`${site.hostname.replace(/[[\]]/g, '')}\`)`;
  const router = (rank: number, rule: string, ...steps: string[]): Section => ({
    rule,
    priority: priority + rank,
    middlewares: ['site', ...steps].map((step) => `${name}-${step}`),
    service: name,
    ...(siteScheme === 'https' && { tls: tls(input.certResolver) }),
  });
  const routers = {
    [name]: router(0, host, 'check'),
    // WebSockets pass; a tunnel of another kind could carry unchecked requests.
    [`${name}-websocket`]: router(
      1,
      `${host} && HeaderRegexp(\`Upgrade\`, \`(?i)^websocket$\`)`,
      'check',
      'websocket',
    ),
    // A browser's preflight has neither a body nor an upgrade, and Latchkey is shown neither.
    [`${name}-preflight`]: router(
      2,
      `${host} && Method(\`OPTIONS\`) && HeaderRegexp(\`Access-Control-Request-Method\`, \`.\`)`,
      'preflight',
    ),
  };
  const check = {
    address: latchkey + checkPath,
    trustForwardHeader: true,
    // A longer refusal would become a bare 401.
    maxResponseBodySize: 65536,
    // Drops a visitor's own Remote-User, Remote_User and app password, then copies Latchkey's.
    authResponseHeadersRegex: '(?i)^(remote|authorization$)',
  };
  const middlewares: Section = {
    // Comes first, so that the check trusts these values and not a visitor's.
    // An empty value removes the header; Traefik then fills in the real method and URI.
    [`${name}-site`]: {
      headers: {
        customRequestHeaders: {
          'X-Forwarded-Proto': siteScheme,
          'X-Forwarded-Host': site.host,
          'X-Forwarded-Method': '',
          'X-Forwarded-Uri': '',
          'X-Forward-Auth-Status': '',
          Upgrade: '',
        },
      },
    },
    [`${name}-check`]: { forwardAuth: check },
    [`${name}-websocket`]: {
      headers: { customRequestHeaders: { Connection: 'Upgrade', Upgrade: 'websocket' } },
    },
    // The same check, but Traefik answers 401 if there is a body.
    [`${name}-preflight`]: { forwardAuth: { ...check, forwardBody: true, maxBodySize: 0 } },
  };
  return { name, http: { routers, middlewares } };
}

const isSection = (value: Section[string]): value is Section =>
  typeof value === 'object' && !Array.isArray(value);

export function yamlLines(section: Section): string[] {
  return Object.entries(section).flatMap(([key, value]) => {
    if (!isSection(value)) return `${key}: ${JSON.stringify(value)}`;
    const lines = yamlLines(value).map((line) => `  ${line}`);
    return lines.length > 0 ? [`${key}:`, ...lines] : `${key}: {}`;
  });
}

/** In labels, a list has commas and an empty section is "true". */
function labels(path: string, value: Section[string]): string[] {
  if (!isSection(value)) return [`${path}=${String(value)}`];
  const all = Object.entries(value).flatMap(([key, inner]) => labels(`${path}.${key}`, inner));
  return all.length > 0 ? all : [`${path}=true`];
}

/** The `http` section as the labels of a service in a Compose file. */
export function composeLabels(http: Section): string {
  // Compose reads $ as the start of a variable.
  const items = labels('traefik', { enable: true, http }).map(
    (label) => `  - ${yamlString(label.split('$').join('$$'))}`,
  );
  return `labels:\n${items.join('\n')}\n`;
}

const needs = '# For Traefik 3.6.9 and later. Before that, remove maxResponseBodySize.';

/** A whole file for Traefik's file provider. Throws InputError. */
export function traefikSnippet(input: TraefikInput): string {
  const { name, http } = routing(input);
  return `# A file of its own in the file provider's directory.
${needs}
${yamlLines({ http }).join('\n')}
  services:
    ${name}:
      loadBalancer:
        servers:
          - url: ${yamlString(readApp(input))}
`;
}

function containerServer(input: ProxyInput) {
  const typed = input.app.trim();
  const app = new URL(readApp({ ...input, app: /^\d+$/.test(typed) ? `app:${typed}` : typed }));
  if (!/^https?:|^\d+$|:\d+\/?$/i.test(typed)) {
    throw new InputError('Give the port on which the app listens in its container, such as 8080.');
  }
  const scheme = app.protocol.slice(0, -1);
  return { scheme, port: app.port || (scheme === 'https' ? 443 : 80) };
}

/**
 * The labels of the app's service in a Compose file. Traefik finds the container by itself, so only
 * the scheme and port of the app's address count. Throws InputError.
 */
export function traefikLabelsSnippet(input: TraefikInput): string {
  const { name, http } = routing(input);
  const server = containerServer(input);
  const services = { [name]: { loadBalancer: { server } } };
  return `${needs}\n${composeLabels({ ...http, services })}`;
}
