import { originAddress } from './address';
import { shellLines, shellWord } from './quote';

export interface CurlClient {
  issuer: string;
  clientId: string;
  /** If unknown, the command reads $CLIENT_SECRET. */
  clientSecret?: string;
}

const field = (name: string, value: string) => `--data-urlencode ${shellWord(`${name}=${value}`)}`;

const fieldFromVariable = (name: string, variable: string) =>
  `--data-urlencode "${name}=\${${variable}:?}"`;

// The secret goes in the body because `curl --user` does not form-encode it as OAuth's Basic asks.
function post({ issuer, clientId, clientSecret }: CurlClient, path: string, fields: string[]) {
  return shellLines(
    `curl -sS ${shellWord(issuer + path)}`,
    field('client_id', clientId),
    clientSecret
      ? field('client_secret', clientSecret)
      : fieldFromVariable('client_secret', 'CLIENT_SECRET'),
    ...fields,
  );
}

/**
 * The command with which a device gets a token of its own. It asks for the client's allowedScope
 * less the scopes that are rights at Latchkey and mean nothing to an API. With `resource`, a
 * protected site's address, the token is meant for that site. Throws InputError.
 */
export function tokenCurl(
  client: CurlClient & { allowedScope: readonly string[]; resource?: string },
): string {
  const scope = client.allowedScope.filter((name) => !/^auth\.(client|token|info)$/.test(name));
  const fields = [field('grant_type', 'client_credentials')];
  if (scope.length > 0) fields.push(field('scope', scope.join(' ')));
  if (client.resource) {
    fields.push(field('resource', originAddress(client.resource, 'The site’s address')));
  }
  return post(client, '/oauth/token', fields);
}

/** The command with which an API checks the token in $TOKEN. Throws InputError. */
export function introspectCurl(client: CurlClient): string {
  return post(client, '/oauth/introspect', [fieldFromVariable('token', 'TOKEN')]);
}
