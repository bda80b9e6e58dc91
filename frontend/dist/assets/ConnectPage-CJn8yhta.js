import{$t as e,Dn as t,En as n,Jt as r,Kt as i,O as a,On as o,Qt as s,Tn as c,Wt as l,Zt as u,_n as d,a as f,an as p,bn as m,c as h,dn as g,hn as _,in as v,kn as y,mn as b,mt as x,o as S,on as C,pn as w,q as T,qt as E,rn as D,st as O,tn as k,un as A,vn as j,wn as M,xt as N,yn as P,zt as F}from"./shared-CaO6MoOP.js";import{a as I,i as ee,n as L,o as R,r as te,s as z,t as B}from"./apps-2X69Mzah.js";import{t as ne}from"./Tried-CuEgubaq.js";import{n as re}from"./client-tLNjupah.js";import{n as ie,t as ae}from"./Credentials-BYjunDtI.js";import{r as oe}from"./kinds-BXqN9GoQ.js";function V(e,t){let[n=``]=t.allowedRedirectURI;return e===L?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function H(e,t,n){return(S(()=>ee(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var U=C(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),W=C(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),G=C(`<ol class="stack"></ol>`);function K(t,n){var i=G();u(i,21,()=>n.steps,s,(t,n,i)=>{var a=W(),o=d(a),s=d(o);s.textContent=i+1;var c=m(s);y(o);var l=m(o,2),f=e=>{h(e,{label:`Text for step ${i+1}`,get text(){return w(n).text}})},g=t=>{var i=p(),a=j(i);u(a,17,()=>w(n).fields,({label:e,value:t})=>e,(t,n)=>{let i=()=>w(n).label,a=()=>w(n).value;var o=p(),s=j(o),c=t=>{var n=U(),o=d(n),s=P(o,!0),c=m(o,2),l=P(c,!0);y(n),_(()=>{D(s,i()),r(c,1,e([`badge`,a()?`good`:`plain`])),D(l,a()===``?`Leave empty`:a()?`Turn on`:`Turn off`)}),v(t,n)},l=e=>{h(e,{get label(){return i()},get text(){return a()}})};k(s,e=>{typeof a()==`boolean`||a()===``?e(c):e(l,-1)}),v(t,o)}),v(t,i)};k(l,e=>{`text`in w(n)?e(f):e(g,-1)}),y(a),_(()=>D(c,` ${w(n).where??``}`)),v(t,a)}),y(i),v(t,i)}var q=C(`<option> </option>`),se=C(`<p>These settings need <a>redirect URIs</a> </p>`),ce=C(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),le=C(`<li> </li>`),ue=C(`<!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),de=C(`<p> </p>`),et=C(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function tt(e,r){t(r,!0);let s=T({recipe:b(()=>function(e){return B.find(t=>H(t,V(t,e),e)?.length===0)??L}(r.client).id),address:``,upstream:``}),p=c(()=>B.find(({id:e})=>e===s.recipe)??L),h=c(()=>s.address||V(w(p),r.client)),C=c(()=>r.client.clientId),O=c(()=>r.client.public?``:r.secret??`YOUR-CLIENT-SECRET`),{issuer:A}=N().site,M=c(()=>S(()=>te(w(p),{issuer:A,address:w(h),clientId:w(C),clientSecret:w(O),upstream:s.upstream}))),F=c(()=>H(w(p),w(h),r.client)??[]);a(e,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(e,t)=>{var n=et(),a=j(n);u(a,21,()=>B,({id:e,name:t})=>e,(e,t)=>{let n=()=>w(t).id,r=()=>w(t).name;var i=q(),a=P(i,!0),o={};_(()=>{D(a,r()),o!==(o=n())&&(i.value=(i.__value=o)??``)}),v(e,i)}),y(a),E(a);var b=m(a,2);{let e=c(()=>w(h)||w(p).exampleAddress);f(b,{get label(){return w(p).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return w(e)},get value(){return s.address},set value(e){s.address=e}})}var S=m(b,2),C=e=>{f(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return w(p).exampleUpstream},get value(){return s.upstream},set value(e){s.upstream=e}})};k(S,e=>{w(p).exampleUpstream&&e(C)});var T=m(S,2),A=e=>{var t=ue(),n=j(t),i=e=>{x(e,{level:`warning`,children:(e,t)=>{var n=se(),i=m(d(n)),a=m(i);y(n),_(e=>{l(i,`href`,`/panel/clients/${r.client.id??``}?field=allowedRedirectURI`),D(a,` that this client does not have: ${e??``}`)},[()=>w(F).join(`, `)]),v(e,n)},$$slots:{default:!0}})};k(n,e=>{w(F).length>0&&e(i)});var a=m(n,2),s=e=>{var t=ce(),n=m(d(t)),r=P(n,!0);o(),y(t),_(()=>D(r,w(O))),v(e,t)};k(a,e=>{!r.secret&&!r.client.public&&e(s)});var c=m(a,2);K(c,{get steps(){return w(M).value}});var f=m(c,4);u(f,20,()=>w(p).notes,e=>e,(e,t)=>{var n=le(),r=P(n,!0);_(()=>D(r,t)),v(e,n)}),y(f);var h=m(f,2);ne(h,{get recipe(){return w(p)}}),v(e,t)},N=e=>{x(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=de(),r=P(n,!0);_(()=>D(r,w(M).problem)),v(e,n)},$$slots:{default:!0}})};k(T,e=>{w(M).value?e(A):e(N,-1)}),g(`change`,a,()=>s.address=``),i(a,()=>s.recipe,e=>s.recipe=e),v(e,n)},$$slots:{default:!0}}),n()}A([`change`]);var J=(e,t)=>`--data-urlencode ${R(`${e}=${t}`)}`,Y=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function X({issuer:e,clientId:t,clientSecret:n},r,i){return I(`curl -sS ${R(e+r)}`,J(`client_id`,t),n?J(`client_secret`,n):Y(`client_secret`,`CLIENT_SECRET`),...i)}function nt(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[J(`grant_type`,`client_credentials`)];return t.length>0&&n.push(J(`scope`,t.join(` `))),e.resource&&n.push(J(`resource`,z(e.resource,`The site’s address`))),X(e,`/oauth/token`,n)}var rt=C(`and <code>CLIENT_SECRET</code>`,1),it=C(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function at(e,r){t(r,!0);let{issuer:i}=N().site;a(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,t)=>{var n=it(),a=j(n);{let e=c(()=>function(e){return X(e,`/oauth/introspect`,[Y(`token`,`TOKEN`)])}({issuer:i,clientId:r.clientId,clientSecret:r.secret}));h(a,{label:`Command to check a token`,get text(){return w(e)}})}var s=m(a,2),l=m(d(s),3),u=e=>{var t=rt();o(),v(e,t)};k(l,e=>{r.secret||e(u)}),o(5),y(s);var f=m(s,2);h(f,{label:`Public keys`,get text(){return`${i??``}/oauth/jwks`}}),o(2),v(e,n)},$$slots:{default:!0}}),n()}var ot=C(`<!> <!> <!>`,1);function st(e,r){t(r,!0);let{issuer:i}=N().site;a(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${r.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var n=ot(),r=j(n);h(r,{label:`Device authorization endpoint`,get text(){return`${i??``}/oauth/device`}});var a=m(r,2);h(a,{label:`Token endpoint`,get text(){return`${i??``}/oauth/token`}});var o=m(a,2);h(o,{label:`Where people type the code`,get text(){return`${i??``}/device`}}),v(e,n)},$$slots:{default:!0}}),n()}var ct=C(`<p> </p>`),lt=C(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),ut=C(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function dt(e,r){t(r,!0);let i=T({resource:``}),s=c(()=>S(()=>nt({issuer:N().site.issuer,clientId:r.client.clientId,clientSecret:r.secret,allowedScope:r.client.allowedScope,resource:i.resource.trim()})));{let t=c(()=>r.client.lastTokenAt?`It last got one on ${O(r.client.lastTokenAt)}.`:`It has not got one yet.`);a(e,{title:`Get a token`,get help(){return w(t)},children:(e,t)=>{var n=ut(),a=j(n),c=e=>{h(e,{label:`Command to get a token`,get text(){return w(s).value}})},l=e=>{x(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ct(),r=P(n,!0);_(()=>D(r,w(s).problem)),v(e,n)},$$slots:{default:!0}})};k(a,e=>{w(s).value?e(c):e(l,-1)});var u=m(a,2),p=d(u),g=e=>{var t=lt();o(2),v(e,t)};k(p,e=>{r.secret||e(g)}),o(5),y(u);var b=m(u,2);f(b,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return i.resource},set value(e){i.resource=e}}),v(e,n)},$$slots:{default:!0}})}n()}var Z=[`Remote-User`,`Remote-Name`,`Remote-Email`,`Remote-Groups`];function Q(e){let t=new URL(z(e.site,`The site’s address`));return{site:t,siteScheme:t.protocol.slice(0,-1),issuerHost:new URL(e.issuer).host,app:z(e.app,`The app’s address`),latchkey:z(e.latchkey?.trim()||e.issuer,`Latchkey’s address`)}}function en(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=Q(e);return`${t.origin} {
	# "route" keeps these steps in the order written.
	route {
		# Drops a visitor's own Remote-User, Remote_User and the like.
		request_header -Remote*

		# WebSockets pass; a tunnel of another kind could carry unchecked requests.
		@notWebSocket not header_regexp Upgrade (?i)^websocket$
		request_header @notWebSocket -Upgrade

		# Caddy would drop any header that a visitor names in Connection.
		request_header -Connection
		@upgrade header Upgrade *
		request_header @upgrade Connection Upgrade

		forward_auth ${a} {
			uri /forward-auth?
			header_up Host ${r}
			header_up X-Forwarded-Proto ${n}
			header_up X-Forwarded-Host ${t.host}
			header_up -X-Forward-Auth-Status
			copy_headers ${Z.join(` `)}
		}

		reverse_proxy ${i}
	}
}
`}var tn=`
    proxy_ssl_server_name on;
    proxy_ssl_verify on;
    proxy_ssl_verify_depth 4;
    proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;function nn(e){let t=e.replace(`-`,`_`),n=t.toLowerCase();return`
    auth_request_set $latchkey_${n} $upstream_http_${n};
    proxy_set_header ${e} $latchkey_${n};
    proxy_set_header ${t} "";`}function rn(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=Q(e);return`# Inside the server block of ${t.origin}, in place of its "location /".
# Any other location in that block stays unprotected.
location / {
    auth_request /.latchkey/check;
    auth_request_set $latchkey_location $upstream_http_location;
    auth_request_set $latchkey_cookie $upstream_http_set_cookie;
    error_page 401 = @latchkey_sign_in;
    # auth_request drops the text of a refusal, so these fetch it again.
    error_page 403 /.latchkey/check;
    error_page 500 =503 /.latchkey/check;

    # These replace a visitor's own headers, in either spelling, even when empty.${Z.map(nn).join(``)}

    set $latchkey_upgrade "";
    set $latchkey_connection close;
    if ($http_upgrade ~* "^websocket$") {
        set $latchkey_upgrade websocket;
        set $latchkey_connection upgrade;
    }
    proxy_http_version 1.1;
    proxy_set_header Upgrade $latchkey_upgrade;
    proxy_set_header Connection $latchkey_connection;

    proxy_set_header Host ${t.host};
    proxy_set_header X-Forwarded-Proto ${n};
    proxy_set_header X-Forwarded-Host ${t.host};
    proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
    proxy_intercept_errors off;
    proxy_pass ${i};
}

location = /.latchkey/check {
    internal;
    proxy_pass ${a}/forward-auth;${a.startsWith(`https:`)?tn:``}
    proxy_pass_request_body off;
    client_max_body_size 0;
    proxy_set_header Content-Length "";
    proxy_set_header Host ${r};
    proxy_set_header X-Forwarded-Proto ${n};
    proxy_set_header X-Forwarded-Host ${t.host};
    proxy_set_header X-Forwarded-Uri $request_uri;
    proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
    # auth_request cannot pass a redirect on, so Latchkey sends it as a 401.
    proxy_set_header X-Forward-Auth-Status 401;
    proxy_intercept_errors off;
    # Room for a long address in that redirect.
    proxy_buffer_size 64k;
    proxy_buffers 4 64k;
    proxy_busy_buffers_size 64k;
}

location @latchkey_sign_in {
    add_header Set-Cookie $latchkey_cookie always;
    add_header Cache-Control no-store always;
    if ($latchkey_location) {
        return 302 $latchkey_location;
    }
    return 401;
}
`}function $(e){let{site:t,siteScheme:n,app:r,latchkey:i}=Q(e),a=`latchkey-${t.host.replace(/[^a-z0-9-]/g,`_`)}`;return`# A file of its own in the file provider's directory.
# Checked against Traefik's documentation; not run.
http:
  routers:
    ${a}:
      rule: "Host(\`${t.hostname.replace(/[[\]]/g,``)}\`)"
      middlewares:
        - ${a}-site
        - ${a}-check
      service: ${a}${n===`https`?`
      tls: {}`:``}

  middlewares:
    # Comes first, so that the check trusts these values and not a visitor's.
    # An empty value removes the header; Traefik then fills in the real URI.
    ${a}-site:
      headers:
        customRequestHeaders:
          X-Forwarded-Proto: "${n}"
          X-Forwarded-Host: "${t.host}"
          X-Forwarded-Uri: ""
          X-Forward-Auth-Status: ""
    ${a}-check:
      forwardAuth:
        address: "${i}/forward-auth"
        trustForwardHeader: true
        # Drops a visitor's own Remote-User, Remote_User and the like, then copies Latchkey's.
        authResponseHeadersRegex: "(?i)^remote"

  services:
    ${a}:
      loadBalancer:
        servers:
          - url: "${r}"
`}var an=C(`<button> </button>`),on=C(`<p> </p> <!> <p class="help"> </p>`,1),sn=C(`<p>Type the app’s address to get the configuration.</p>`),cn=C(`<p> </p>`),ln=C(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function un(e,r){t(r,!0);let i=[{name:`Caddy`,snippet:en,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:rn,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:$,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:o,directAddress:s}=N().site,d=T({proxy:`Caddy`,app:``,latchkey:s}),p=c(()=>i.find(({name:e})=>e===d.proxy)??i[0]),b=c(()=>S(()=>w(p).snippet({issuer:o,site:r.site,app:d.app,latchkey:d.latchkey})));a(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${r.site??``}.`},children:(e,t)=>{var n=ln(),r=j(n);u(r,21,()=>i,({name:e})=>e,(e,t)=>{let n=()=>w(t).name;var r=an(),i=P(r,!0);_(()=>{l(r,`aria-pressed`,n()===w(p).name),D(i,n())}),g(`click`,r,()=>d.proxy=n()),v(e,r)}),y(r);var a=m(r,2);f(a,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return d.app},set value(e){d.app=e}});var o=m(a,2);f(o,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return d.latchkey},set value(e){d.latchkey=e}});var s=m(o,2),S=e=>{var t=on(),n=j(t),r=P(n,!0),i=m(n,2);h(i,{get label(){return`${w(p).name??``} configuration`},get text(){return w(b).value}});var a=m(i,2),o=P(a,!0);_(()=>{D(r,w(p).where),D(o,w(p).tried)}),v(e,t)},C=e=>{x(e,{level:`info`,children:(e,t)=>{var n=sn();v(e,n)},$$slots:{default:!0}})},T=c(()=>d.app.trim()===``),E=e=>{x(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=cn(),r=P(n,!0);_(()=>D(r,w(b).problem)),v(e,n)},$$slots:{default:!0}})};k(s,e=>{w(b).value?e(S):w(T)?e(C,1):e(E,-1)}),v(e,n)},$$slots:{default:!0}}),n()}A([`click`]);var dn=C(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function er(e,r){t(r,!1),F(),ie(e,{tab:`Connect`,view:(e,t)=>{let n=()=>(t?.()).client,r=()=>(t?.()).reload,i=M(()=>oe(n())),a=M(()=>n().public?void 0:re.get(n().id)),o=M(()=>e=>!n().public&&n().allowedScope.includes(e));var s=dn(),l=d(s),u=e=>{un(e,{get site(){return n().protectedSite}})};k(l,e=>{w(i)===`site`&&e(u)});var f=m(l,2),p=e=>{ae(e,{get client(){return n()},get reload(){return r()}})},h=c(()=>w(i)!==`site`||w(o)(`auth.client`)||w(o)(`auth.info`));k(f,e=>{w(h)&&e(p)});var g=m(f,2),_=e=>{tt(e,{get client(){return n()},get secret(){return w(a)}})};k(g,e=>{(w(i)===`web`||w(i)===`phone`)&&e(_)});var b=m(g,2),x=e=>{st(e,{get clientId(){return n().clientId}})};k(b,e=>{w(i)===`tv`&&e(x)});var S=m(b,2),C=e=>{dt(e,{get client(){return n()},get secret(){return w(a)}})},T=c(()=>w(o)(`auth.client`));k(S,e=>{w(T)&&e(C)});var E=m(S,2),D=e=>{at(e,{get clientId(){return n().clientId},get secret(){return w(a)}})},O=c(()=>w(o)(`auth.info`));k(E,e=>{w(O)&&e(D)}),y(s),v(e,s)},$$slots:{view:!0}}),n()}export{er as default};