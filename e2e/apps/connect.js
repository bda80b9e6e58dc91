import * as oidc from 'openid-client';

/** Discovers Latchkey as openid-client does, over plain http and with ID tokens' signatures checked. */
export function connect({ issuer, clientId, clientSecret }) {
  const authentication = clientSecret ? oidc.ClientSecretBasic(clientSecret) : oidc.None();
  return oidc.discovery(new URL(issuer), clientId, {}, authentication, {
    execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
  });
}
