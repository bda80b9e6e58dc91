import { originAddress } from './address';

/** What a reverse proxy's configuration is made from. Addresses may be as a person typed them. */
export interface ProxyInput {
  issuer: string;
  /** The client's `protectedSite`: where visitors go. */
  site: string;
  /** Where the proxy reaches the app. */
  app: string;
  /**
   * Where the proxy reaches Latchkey; the issuer if empty. When the issuer is itself behind a
   * proxy, give Latchkey's own port: a proxy on the way would replace X-Forwarded-Host.
   */
  latchkey?: string;
}

/** The headers in which Latchkey tells the app who the visitor is. */
export const identityHeaders = ['Remote-User', 'Remote-Name', 'Remote-Email', 'Remote-Groups'];

/**
 * Where a proxy asks. No visitor can change the query. `trust` is the proxy's promise that
 * X-Forwarded-Method is not the visitor's, and `text` is account.CurrentProxyText.
 */
export const checkPath = '/forward-auth?trust=X-Forwarded-Method&text=2';

/** Checks the addresses, so that each can stand unquoted in a snippet. Throws InputError. */
export function readProxyInput(input: Omit<ProxyInput, 'app'>) {
  const site = new URL(originAddress(input.site, 'The site’s address'));
  return {
    site,
    siteScheme: site.protocol.slice(0, -1),
    issuerHost: new URL(input.issuer).host,
    latchkey: originAddress(input.latchkey?.trim() || input.issuer, 'Latchkey’s address'),
  };
}

/** As readProxyInput, for the app's address. */
export const readApp = ({ app }: ProxyInput) => originAddress(app, 'The app’s address');
