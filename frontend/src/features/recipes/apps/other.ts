import { redirectAddress } from '../../snippets/address';
import { discoveryURL, type Recipe } from '../recipe';

export const other: Recipe = {
  id: 'other',
  name: 'Any other app',
  description: 'If it offers OpenID Connect (OIDC) or SSO.',
  addressLabel: 'The app’s redirect URI (or callback URL)',
  exampleAddress: 'https://app.example.com/oauth/callback',
  source: 'https://openid.net/specs/openid-connect-core-1_0.html',
  tried: 'read',
  notes: [
    'Most apps need only the issuer or the discovery URL, the client ID and the secret.',
    'The redirect URI must match to the last slash. If it does not, this page says so at the first try.',
    'If the app has ranks, such as user and admin, enter them as its levels under More settings.',
    'If people have accounts there already, fill in “What they are called there” for each before they sign in. Most apps go by the email address, and otherwise make a second, empty account.',
    'If the app shows a back-channel logout address, enter it in the app’s settings here. Otherwise someone you disable stays in until the app’s own session ends.',
  ],
  readAddress: redirectAddress,
  client(redirectURI) {
    const url = /^https?:/i.test(redirectURI) ? new URL(redirectURI) : undefined;
    const label = /^[a-z][a-z0-9_-]{0,39}/.exec(url?.hostname ?? '')?.[0] ?? 'app';
    return {
      clientId: label,
      name: label.charAt(0).toUpperCase() + label.slice(1),
      allowedRedirectURI: [redirectURI],
      homeURL: url?.origin ?? '',
      // Nothing is known about this app, so its users are asked first.
      trustedClient: false,
    };
  },
  steps: ({ issuer, address, clientId, clientSecret }) => [
    {
      where: 'In the app’s settings for OpenID Connect or single sign-on.',
      fields: [
        { label: 'Issuer', value: issuer },
        { label: 'Discovery URL', value: discoveryURL(issuer) },
        { label: 'Client ID', value: clientId },
        { label: 'Client secret', value: clientSecret },
        { label: 'Redirect URI', value: address },
        { label: 'Scopes', value: 'openid profile email groups' },
      ],
    },
    {
      where: 'Only if the app asks for more.',
      fields: [
        { label: 'Authorization endpoint', value: `${issuer}/dialog/authorize` },
        { label: 'Token endpoint', value: `${issuer}/oauth/token` },
        { label: 'Userinfo endpoint', value: `${issuer}/oauth/userinfo` },
        { label: 'JWKS URI', value: `${issuer}/oauth/jwks` },
        { label: 'Sign-out endpoint', value: `${issuer}/oauth/logout` },
        { label: 'ID token algorithm', value: 'RS256' },
        { label: 'PKCE method', value: 'S256' },
        { label: 'Username claim', value: 'preferred_username' },
        { label: 'Groups claim', value: 'groups' },
      ],
    },
  ],
};
