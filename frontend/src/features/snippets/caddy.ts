import { checkPath, identityHeaders, readApp, readProxyInput, type ProxyInput } from './proxy';

/**
 * A whole site block for the top level of a Caddyfile, for Caddy 2.6 and later. It listens on the
 * site's port and needs no global option. Throws InputError.
 */
export function caddySnippet(input: ProxyInput): string {
  const { site, siteScheme, issuerHost, latchkey } = readProxyInput(input);
  return `${site.origin} {
	# "route" keeps these steps in the order written.
	route {
		# Drops a visitor's own Remote-User, Remote_User and the like.
		request_header -Remote*
		request_header -X-Forwarded-Method
		request_header -X-Forwarded-Uri

		# A browser's preflight has no body, and Latchkey is not shown one.
		@preflight {
			method OPTIONS
			header Access-Control-Request-Method *
		}
		route @preflight {
			request_body {
				max_size 1
			}
			@withBody expression {http.request.body} != ''
			respond @withBody 413
		}

		# WebSockets pass; a tunnel of another kind could carry unchecked requests.
		@notWebSocket not header_regexp Upgrade (?i)^websocket$
		request_header @notWebSocket -Upgrade
		# One line of several is enough for that match, so the rest must go.
		@upgrade header Upgrade *
		request_header @upgrade Upgrade websocket

		# Caddy would drop any header that a visitor names in Connection.
		request_header -Connection
		request_header @upgrade Connection Upgrade

		forward_auth ${latchkey} {
			uri ${checkPath}
			header_up Host ${issuerHost}
			header_up X-Forwarded-Method {method}
			header_up X-Forwarded-Proto ${siteScheme}
			header_up X-Forwarded-Host ${site.host}
			header_up -X-Forward-Auth-Status
			copy_headers ${identityHeaders.join(' ')}
		}

		@nobody not header_regexp Remote-User .
		request_header @nobody -Remote*

		# Keeps an app password from the app. Some versions' copy_headers would leave it in.
		request_header Authorization {http.reverse_proxy.header.Authorization}
		@noAuthorization not header_regexp Authorization .
		request_header @noAuthorization -Authorization

		reverse_proxy ${readApp(input)}
	}
}
`;
}
