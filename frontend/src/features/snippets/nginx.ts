import { checkPath, identityHeaders, readApp, readProxyInput, type ProxyInput } from './proxy';

type Addresses = ReturnType<typeof readProxyInput>;

// nginx checks no certificate unless it is told to.
const verifiedTLS = `
proxy_ssl_server_name on;
proxy_ssl_verify on;
proxy_ssl_verify_depth 4;
proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;

/** A `location` block around directives. */
export function location(match: string, ...directives: string[]): string {
  return `location ${match} {\n${directives.join('\n').replace(/^(?=.)/gm, '    ')}\n}`;
}

function passIdentity(header: string): string {
  const underscored = header.replace('-', '_');
  const name = underscored.toLowerCase();
  return `
auth_request_set $latchkey_${name} $upstream_http_${name};
proxy_set_header ${header} $latchkey_${name};
proxy_set_header ${underscored} "";`;
}

/** Asks Latchkey at the location `check`, and sends a visitor who is not signed in to `signInLocation`. */
const ask = (check: string) => `auth_request ${check};
auth_request_set $latchkey_location $upstream_http_location;
auth_request_set $latchkey_cookie $upstream_http_set_cookie;
error_page 401 = @latchkey_sign_in;`;

const siteHeaders = ({ site, siteScheme }: Addresses) => `proxy_set_header Host ${site.host};
proxy_set_header X-Forwarded-Proto ${siteScheme};
proxy_set_header X-Forwarded-Host ${site.host};
proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;`;

/** The directives that ask Latchkey about a request and pass it on to `upstream`. */
export function guardedProxy(addresses: Addresses, upstream: string): string {
  return `# Inherited settings must not skip the check, or show one visitor's page to another.
satisfy all;
proxy_cache off;
proxy_method $request_method;
recursive_error_pages off;

# If a rewrite in the server block sends the check here, the app must not answer it.
auth_request_set $latchkey_asking "";
if ($latchkey_asking) {
    return 500;
}
set $latchkey_asking 1;
set $latchkey_unfiltered "";

error_page 418 = @latchkey_preflight;
set $latchkey_kind "$request_method $http_access_control_request_method";
if ($latchkey_kind ~ "^OPTIONS .") {
    return 418;
}

${ask('/.latchkey/check')}
# auth_request drops the text of a refusal, so these fetch it again.
error_page 403 /.latchkey/check;
error_page 500 =503 /.latchkey/check;

# These replace a visitor's own headers, in either spelling, even when empty.${identityHeaders.map(passIdentity).join('')}
# Keeps an app password from the app.
auth_request_set $latchkey_authorization $upstream_http_authorization;
proxy_set_header Authorization $latchkey_authorization;

set $latchkey_upgrade "";
set $latchkey_connection close;
if ($http_upgrade ~* "^websocket$") {
    set $latchkey_upgrade websocket;
    set $latchkey_connection upgrade;
}
proxy_http_version 1.1;
proxy_set_header Upgrade $latchkey_upgrade;
proxy_set_header Connection $latchkey_connection;

${siteHeaders(addresses)}
proxy_set_header X-Forwarded-Method "";
proxy_set_header X-Forwarded-Uri "";
proxy_intercept_errors off;
proxy_pass ${upstream};`;
}

/** Where `guardedProxy` sends a CORS preflight, after any `first` directives. */
export function preflightLocation(
  addresses: Addresses,
  upstream: string,
  ...first: string[]
): string {
  return location(
    '@latchkey_preflight',
    '# Strangers may be allowed to send a preflight, so the app gets no body and only these headers.',
    ...first,
    `satisfy all;
${ask('/.latchkey/check')}
proxy_cache off;
proxy_method OPTIONS;
proxy_pass_request_body off;
proxy_pass_request_headers off;
proxy_set_header Content-Length "";
proxy_set_header Origin $http_origin;
proxy_set_header Access-Control-Request-Method $http_access_control_request_method;
proxy_set_header Access-Control-Request-Headers $http_access_control_request_headers;
${siteHeaders(addresses)}
proxy_pass ${upstream};`,
  );
}

/** The location in which `guardedProxy` asks Latchkey at `upstream`, after any `first` directives. */
export function checkLocation(addresses: Addresses, upstream: string, ...first: string[]): string {
  const { site, siteScheme, issuerHost, latchkey } = addresses;
  return location(
    '= /.latchkey/check',
    'internal;',
    'auth_request off;',
    ...first,
    `proxy_pass ${upstream}${checkPath};${latchkey.startsWith('https:') ? verifiedTLS : ''}
# An inherited cache or error_page could answer 200 in Latchkey's place. These replace them.
proxy_cache off;
error_page 401 = @latchkey_sign_in;
proxy_method GET;
proxy_pass_request_headers on;
proxy_pass_request_body off;
client_max_body_size 0;
proxy_set_header Content-Length "";
proxy_set_header Host ${issuerHost};
proxy_set_header X-Forwarded-Method $request_method;
proxy_set_header X-Forwarded-Proto ${siteScheme};
proxy_set_header X-Forwarded-Host ${site.host};
proxy_set_header X-Forwarded-Uri $request_uri;
proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
# A request with a body or an upgrade is no preflight.
proxy_set_header X-Forwarded-Content-Length $content_length$http_transfer_encoding;
proxy_set_header Upgrade $http_upgrade;
proxy_set_header X-Forward-Auth-Unfiltered $latchkey_unfiltered;
# auth_request cannot pass a redirect on, so Latchkey sends it as a 401.
proxy_set_header X-Forward-Auth-Status 401;
proxy_intercept_errors off;
# Room for a long address in that redirect.
proxy_buffer_size 64k;
proxy_buffers 4 64k;
proxy_busy_buffers_size 64k;`,
  );
}

/** Where `guardedProxy` sends a visitor who is not signed in. */
export const signInLocation = location(
  '@latchkey_sign_in',
  `add_header Set-Cookie $latchkey_cookie always;
add_header Cache-Control no-store always;
if ($latchkey_location) {
    return 302 $latchkey_location;
}
return 401;`,
);

/** The server block's own locations inherit this check. They keep their rules, and do not replace any header. */
const otherLocations = `# The other locations of this block need a sign-in too, unless they say "auth_request off;".
${ask('/.latchkey/check-other')}

${location(
  '= /.latchkey/check-other',
  `internal;
# A certificate authority cannot sign in.
if ($request_uri ~ "^/\\.well-known/acme-challenge/[\\w-]+$") {
    return 204;
}
# Has Latchkey refuse a visitor's own Remote-User, which such a location would pass on.
set $latchkey_unfiltered 1;
rewrite ^ /.latchkey/check last;`,
)}

${location(
  '= /.latchkey/callback',
  `# Keeps this step of signing in away from a location that denies paths with a dot.
rewrite ^ /latchkey-callback last;`,
)}`;

/**
 * The text for the site's existing `server` block, which keeps its `listen`, `server_name` and
 * certificate and must have no `location /` and no `auth_request` of its own. Nothing is needed in
 * the `http` block. Throws InputError.
 */
export function nginxSnippet(input: ProxyInput): string {
  const [addresses, app] = [readProxyInput(input), readApp(input)];
  return `# Inside the server block of ${addresses.site.origin}, in place of its "location /".
${location('/', guardedProxy(addresses, app))}

${preflightLocation(addresses, app)}

${checkLocation(addresses, addresses.latchkey)}

${signInLocation}

${otherLocations}
`;
}
