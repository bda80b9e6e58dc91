// What the admin typed, checked so that each part can stand unquoted in any text, and Latchkey's settings for it.
import { InputError, isLoopback, originAddress } from '../snippets/address';
import { envLines } from '../snippets/quote';

export interface Finding {
  code: string;
  level: 'good' | 'info' | 'warning';
  title: string;
  text: string;
  /** A line for .env that cures it, or empty. */
  setting: string;
}

/** The installation as it is today. */
export interface Current {
  findings: Finding[];
  port: number;
  tls: boolean;
  virtualHost: string;
  trustedProxies: string[];
  /** False if this request came from another machine, or into a container. */
  byLoopback: boolean;
  clients: number;
  username: string;
  hasPassword: boolean;
  hasPasskey: boolean;
  othersWithPasskeys: number;
}

export interface Typed {
  host: string;
  /** Absent if Latchkey and the proxy share a machine, with no container. */
  apart?: { latchkey: string; proxyAddress: string };
  certResolver: string;
}

export interface Plan {
  issuer: URL;
  /** Where the proxy reaches Latchkey, as an origin. */
  upstream: string;
  /** For SERVER_HOST. */
  listenOn: string;
  /** Where the proxy's requests come from. Empty if that is not known yet. */
  proxyAddress: string;
  certResolver: string;
}

const domainName = /^(?=.{1,253}$)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?(\.(?!$)|$)){2,}$/;
const ipHost = /^([\d.]+|\[.*\])$/;

function readIssuer(typed: string): URL {
  const text = typed.trim();
  const hasScheme = text === '' || /^(https?:?\/|[a-z]+:\/\/)/i.test(text);
  const issuer = new URL(originAddress(hasScheme ? text : `https://${text}`, 'The host name'));
  if (isLoopback(issuer.origin)) {
    throw new InputError('Phones cannot reach this name: on each device it means that device.');
  }
  if (ipHost.test(issuer.hostname) || !domainName.test(issuer.hostname)) {
    throw new InputError(
      'Passkeys need a name with a domain, such as auth.example.com: letters, digits and dashes between dots.',
    );
  }
  if (issuer.protocol !== 'https:') throw new InputError('Passkeys need https. Leave out http://.');
  return issuer;
}

function readUpstream(typed: string, port: number): string {
  const upstream = originAddress(typed, 'Latchkey’s address');
  if (!upstream.startsWith('http:')) {
    throw new InputError(
      `Give Latchkey’s own port, which speaks plain http, such as http://latchkey:${port}.`,
    );
  }
  return upstream;
}

function readProxyAddress(typed: string): string {
  const text = typed.trim().toLowerCase();
  if (text === '') return '';
  const [, address = '', bits] = /^([\da-f.:]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  const isV6 = address.includes(':');
  const parses = URL.canParse(`http://${isV6 ? `[${address}]` : address}`);
  const isV4 = /^(0|[1-9]\d*)(\.(0|[1-9]\d*)){3}$/.test(address);
  if (!parses || !(isV4 || isV6) || Number(bits ?? 0) > (isV6 ? 128 : 32)) {
    throw new InputError('The proxy’s address should look like 192.168.1.20 or 172.18.0.0/16.');
  }
  return text;
}

/** Throws InputError. */
export function readPlan({ host, apart, certResolver }: Typed, port: number): Plan {
  return {
    issuer: readIssuer(host),
    upstream: apart ? readUpstream(apart.latchkey, port) : `http://127.0.0.1:${port}`,
    listenOn: apart ? '0.0.0.0' : '127.0.0.1',
    proxyAddress: apart ? readProxyAddress(apart.proxyAddress) : '127.0.0.1',
    certResolver,
  };
}

/** The lines for .env. They also replace any of today's settings that would stand in the way. */
export function settingsFor(plan: Plan, current: Current, emailDomain: string): string {
  const trusted = new Set([...current.trustedProxies, plan.proxyAddress].filter(Boolean));
  // Apps find accounts by address, so the domain must not change once there is one.
  const wantsEmailDomain = current.clients === 0 && emailDomain.endsWith('.invalid');
  return envLines({
    SITE_AUTH_URL: plan.issuer.origin,
    SERVER_HOST: plan.listenOn,
    SERVER_TRUSTED_PROXIES: [...trusted].join(',') || undefined,
    SERVER_TLS: current.tls ? false : undefined,
    SITE_VHOST: current.virtualHost === '*' ? undefined : plan.issuer.hostname,
    OIDC_EMAIL_DOMAIN: wantsEmailDomain ? 'home.internal' : undefined,
  });
}
