// The peer at its fastest: oidc-provider with its in-memory store and opaque tokens.
import Provider from 'oidc-provider';
import { clientSecret } from './accounts.js';

const port = Number(process.env.SERVER_PORT);

new Provider(`http://localhost:${port}`, {
  clients: ['sensor', 'api'].map((id) => ({
    client_id: id,
    client_secret: clientSecret,
    grant_types: ['client_credentials'],
    response_types: [],
    redirect_uris: [],
  })),
  scopes: ['openid', 'api.write'],
  ttl: { ClientCredentials: 86400 },
  features: {
    clientCredentials: { enabled: true },
    introspection: { enabled: true, allowedPolicy: () => true },
    devInteractions: { enabled: false },
  },
}).listen(port, '127.0.0.1');
