import{$t as e,A as t,Dn as n,Dt as r,En as i,Fn as a,In as o,Kt as s,Ln as c,Mn as l,Nn as u,Pn as d,Sn as f,Tn as p,Z as m,Zt as h,_n as g,an as _,bn as v,c as y,cn as b,dn as x,en as S,fn as C,ft as w,in as T,on as E,pn as D,s as O,tn as k,u as A,un as j,vn as M,wn as N,xn as P,yt as F}from"./shared-PY91IHnA.js";import{a as I,c as L,i as R,l as z,n as B,o as V,r as ee,s as H,t as U}from"./apps-D5eumE-Q.js";import{t as W}from"./Tried-Cmj_RykI.js";import{t as te}from"./client-DeKXuTP0.js";import{n as ne,t as re}from"./Credentials-D13i6RSc.js";import{r as ie}from"./kinds-DU9YHrML.js";function G(e,t){let[n=``]=t.allowedRedirectURI;return e===B?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function K(e,t,n){return(y(()=>R(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var q=D(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),J=D(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),Y=D(`<ol class="stack"></ol>`);function ae(e,t){var r=Y();T(r,21,()=>t.steps,_,(e,t,r)=>{var a=J(),o=N(a),s=N(o);s.textContent=r+1;var l=n(s);c(o);var u=n(o,2),d=e=>{A(e,{label:`Text for step ${r+1}`,get text(){return v(t).text}})},m=e=>{var r=C(),a=p(r);T(a,17,()=>v(t).fields,({label:e,value:t})=>e,(e,t)=>{let r=()=>v(t).label,a=()=>v(t).value;var o=C(),s=p(o),l=e=>{var t=q(),o=N(t),s=i(o,!0),l=n(o,2),u=i(l,!0);c(t),f(()=>{j(s,r()),k(l,1,E([`badge`,a()?`good`:`plain`])),j(u,a()===``?`Leave empty`:a()?`Turn on`:`Turn off`)}),x(e,t)},u=e=>{A(e,{get label(){return r()},get text(){return a()}})};b(s,e=>{typeof a()==`boolean`||a()===``?e(l):e(u,-1)}),x(e,o)}),x(e,r)};b(u,e=>{`text`in v(t)?e(d):e(m,-1)}),c(a),f(()=>j(l,` ${v(t).where??``}`)),x(e,a)}),c(r),x(e,r)}var oe=D(`<option> </option>`),se=D(`<p>These settings need <a>redirect URIs</a> </p>`),ce=D(`<p> <a>this client’s settings</a>.</p>`),le=D(`<!> <!>`,1),ue=D(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),de=D(`<li> </li>`),et=D(`<!> <!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),tt=D(`<p> </p>`),nt=D(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function rt(s,l){a(l,!0);let g=m({recipe:P(()=>function(e){return U.find(t=>K(t,G(t,e),e)?.length===0)??B}(l.client).id),address:``,upstream:``}),_=u(()=>U.find(({id:e})=>e===g.recipe)??B),C=u(()=>g.address||G(v(_),l.client)),w=u(()=>l.client.clientId),E=u(()=>l.client.public?``:l.secret??`YOUR-CLIENT-SECRET`),{issuer:D}=r().site,k=u(()=>y(()=>ee(v(_),{issuer:D,address:v(C),clientId:v(w),clientSecret:v(E),upstream:g.upstream}))),I=u(()=>K(v(_),v(C),l.client)??[]),L=u(()=>y(()=>R(v(_),v(C))).value?.backchannelLogoutURI);t(s,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(t,r)=>{var a=nt(),s=p(a);T(s,21,()=>U,({id:e,name:t})=>e,(e,t)=>{let n=()=>v(t).id,r=()=>v(t).name;var a=oe(),o=i(a,!0),s={};f(()=>{j(o,r()),s!==(s=n())&&(a.value=(a.__value=s)??``)}),x(e,a)}),c(s),S(s);var d=n(s,2);{let e=u(()=>v(C)||v(_).exampleAddress);O(d,{get label(){return v(_).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return v(e)},get value(){return g.address},set value(e){g.address=e}})}var m=n(d,2),y=e=>{O(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return v(_).exampleUpstream},get value(){return g.upstream},set value(e){g.upstream=e}})};b(m,e=>{v(_).exampleUpstream&&e(y)});var w=n(m,2),D=e=>{var t=et(),r=p(t),a=e=>{F(e,{level:`warning`,children:(e,t)=>{var r=se(),i=n(N(r)),a=n(i);c(r),f(e=>{h(i,`href`,`/panel/clients/${l.client.id??``}?field=allowedRedirectURI`),j(a,` that this client does not have: ${e??``}`)},[()=>v(I).join(`, `)]),x(e,r)},$$slots:{default:!0}})};b(r,e=>{v(I).length>0&&e(a)});var s=n(r,2),u=e=>{var t=le(),r=p(t);F(r,{level:`warning`,children:(e,t)=>{var r=ce(),i=N(r),a=n(i);o(),c(r),f(()=>{j(i,`${v(_).name??``} can be told when someone is shut out. For that, copy the address below into `),h(a,`href`,`/panel/clients/${l.client.id??``}?field=backchannelLogoutURI`)}),x(e,r)},$$slots:{default:!0}});var i=n(r,2);A(i,{get label(){return`Address for telling ${v(_).name??``}`},get text(){return v(L)}}),x(e,t)};b(s,e=>{v(L)&&!l.client.backchannelLogoutURI&&e(u)});var d=n(s,2),m=e=>{var t=ue(),r=n(N(t)),a=i(r,!0);o(),c(t),f(()=>j(a,v(E))),x(e,t)};b(d,e=>{!l.secret&&!l.client.public&&e(m)});var g=n(d,2);ae(g,{get steps(){return v(k).value}});var y=n(g,4);T(y,20,()=>v(_).notes,e=>e,(e,t)=>{var n=de(),r=i(n,!0);f(()=>j(r,t)),x(e,n)}),c(y);var S=n(y,2);W(S,{get recipe(){return v(_)}}),x(e,t)},P=e=>{F(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=tt(),r=i(n,!0);f(()=>j(r,v(k).problem)),x(e,n)},$$slots:{default:!0}})};b(w,e=>{v(k).value?e(D):e(P,-1)}),M(`change`,s,()=>g.address=``),e(s,()=>g.recipe,e=>g.recipe=e),x(t,a)},$$slots:{default:!0}}),d()}g([`change`]);var X=(e,t)=>`--data-urlencode ${V(`${e}=${t}`)}`,Z=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function Q({issuer:e,clientId:t,clientSecret:n},r,i){return I(`curl -sS ${V(e+r)}`,X(`client_id`,t),n?X(`client_secret`,n):Z(`client_secret`,`CLIENT_SECRET`),...i)}function it(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[X(`grant_type`,`client_credentials`)];return t.length>0&&n.push(X(`scope`,t.join(` `))),e.resource&&n.push(X(`resource`,z(e.resource,`The site’s address`))),Q(e,`/oauth/token`,n)}var at=D(`and <code>CLIENT_SECRET</code>`,1),ot=D(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function st(e,i){a(i,!0);let{issuer:s}=r().site;t(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,t)=>{var r=ot(),a=p(r);{let e=u(()=>function(e){return Q(e,`/oauth/introspect`,[Z(`token`,`TOKEN`)])}({issuer:s,clientId:i.clientId,clientSecret:i.secret}));A(a,{label:`Command to check a token`,get text(){return v(e)}})}var l=n(a,2),d=n(N(l),3),f=e=>{var t=at();o(),x(e,t)};b(d,e=>{i.secret||e(f)}),o(5),c(l);var m=n(l,2);A(m,{label:`Public keys`,get text(){return`${s??``}/oauth/jwks`}}),o(2),x(e,r)},$$slots:{default:!0}}),d()}var ct=D(`<!> <!> <!>`,1);function lt(e,i){a(i,!0);let{issuer:o}=r().site;t(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${i.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var r=ct(),i=p(r);A(i,{label:`Device authorization endpoint`,get text(){return`${o??``}/oauth/device`}});var a=n(i,2);A(a,{label:`Token endpoint`,get text(){return`${o??``}/oauth/token`}});var s=n(a,2);A(s,{label:`Where people type the code`,get text(){return`${o??``}/device`}}),x(e,r)},$$slots:{default:!0}}),d()}var ut=D(`<p> </p>`),dt=D(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),en=D(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function tn(e,s){a(s,!0);let l=m({resource:``}),h=u(()=>y(()=>it({issuer:r().site.issuer,clientId:s.client.clientId,clientSecret:s.secret,allowedScope:s.client.allowedScope,resource:l.resource.trim()})));{let r=u(()=>s.client.lastTokenAt?`It last got one on ${w(s.client.lastTokenAt)}.`:`It has not got one yet.`);t(e,{title:`Get a token`,get help(){return v(r)},children:(e,t)=>{var r=en(),a=p(r),u=e=>{A(e,{label:`Command to get a token`,get text(){return v(h).value}})},d=e=>{F(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ut(),r=i(n,!0);f(()=>j(r,v(h).problem)),x(e,n)},$$slots:{default:!0}})};b(a,e=>{v(h).value?e(u):e(d,-1)});var m=n(a,2),g=N(m),_=e=>{var t=dt();o(2),x(e,t)};b(g,e=>{s.secret||e(_)}),o(5),c(m);var y=n(m,2);O(y,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return l.resource},set value(e){l.resource=e}}),x(e,r)},$$slots:{default:!0}})}d()}function nn(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=L(e);return`${t.origin} {
	# "route" keeps these steps in the order written.
	route {
		# Drops a visitor's own Remote-User, Remote_User and the like.
		request_header -Remote*

		# WebSockets pass; a tunnel of another kind could carry unchecked requests.
		@notWebSocket not header_regexp Upgrade (?i)^websocket$
		request_header @notWebSocket -Upgrade
		# One line of several is enough for that match, so the rest must go.
		@upgrade header Upgrade *
		request_header @upgrade Upgrade websocket

		# Caddy would drop any header that a visitor names in Connection.
		request_header -Connection
		request_header @upgrade Connection Upgrade

		forward_auth ${a} {
			uri /forward-auth?
			header_up Host ${r}
			header_up X-Forwarded-Proto ${n}
			header_up X-Forwarded-Host ${t.host}
			header_up -X-Forward-Auth-Status
			copy_headers ${H.join(` `)}
		}

		reverse_proxy ${i}
	}
}
`}var rn=`
    proxy_ssl_server_name on;
    proxy_ssl_verify on;
    proxy_ssl_verify_depth 4;
    proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;function an(e){let t=e.replace(`-`,`_`),n=t.toLowerCase();return`
    auth_request_set $latchkey_${n} $upstream_http_${n};
    proxy_set_header ${e} $latchkey_${n};
    proxy_set_header ${t} "";`}function on(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=L(e);return`# Inside the server block of ${t.origin}, in place of its "location /".
# Any other location in that block stays unprotected.
location / {
    auth_request /.latchkey/check;
    auth_request_set $latchkey_location $upstream_http_location;
    auth_request_set $latchkey_cookie $upstream_http_set_cookie;
    error_page 401 = @latchkey_sign_in;
    # auth_request drops the text of a refusal, so these fetch it again.
    error_page 403 /.latchkey/check;
    error_page 500 =503 /.latchkey/check;

    # These replace a visitor's own headers, in either spelling, even when empty.${H.map(an).join(``)}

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
    proxy_pass ${a}/forward-auth;${a.startsWith(`https:`)?rn:``}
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
`}function sn(e){let{site:t,siteScheme:n,app:r,latchkey:i}=L(e),a=`latchkey-${t.host.replace(/[^a-z0-9-]/g,`_`)}`,o=t.hostname.replace(/[[\]]/g,``),s=n===`https`?`
      tls: {}`:``;return`# A file of its own in the file provider's directory.
# Checked against Traefik's documentation; not run.
http:
  routers:
    ${a}:
      rule: "Host(\`${o}\`)"
      middlewares:
        - ${a}-site
        - ${a}-check
      service: ${a}${s}
    # WebSockets pass; a tunnel of another kind could carry unchecked requests.
    ${a}-websocket:
      rule: "Host(\`${o}\`) && HeaderRegexp(\`Upgrade\`, \`(?i)^websocket$\`)"
      middlewares:
        - ${a}-site
        - ${a}-check
        - ${a}-websocket
      service: ${a}${s}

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
          Upgrade: ""
    ${a}-check:
      forwardAuth:
        address: "${i}/forward-auth"
        trustForwardHeader: true
        # Drops a visitor's own Remote-User, Remote_User and the like, then copies Latchkey's.
        authResponseHeadersRegex: "(?i)^remote"
    # Puts back the one Upgrade that may pass.
    ${a}-websocket:
      headers:
        customRequestHeaders:
          Connection: "Upgrade"
          Upgrade: "websocket"

  services:
    ${a}:
      loadBalancer:
        servers:
          - url: "${r}"
`}var $=D(`<button> </button>`),cn=D(`<p> </p> <!> <p class="help"> </p>`,1),ln=D(`<p>Type the app’s address to get the configuration.</p>`),un=D(`<p> </p>`),dn=D(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function er(e,o){a(o,!0);let s=[{name:`Caddy`,snippet:nn,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:on,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:sn,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:l,directAddress:g}=r().site,_=m({proxy:`Caddy`,app:``,latchkey:g}),S=u(()=>s.find(({name:e})=>e===_.proxy)??s[0]),C=u(()=>y(()=>v(S).snippet({issuer:l,site:o.site,app:_.app,latchkey:_.latchkey})));t(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${o.site??``}.`},children:(e,t)=>{var r=dn(),a=p(r);T(a,21,()=>s,({name:e})=>e,(e,t)=>{let n=()=>v(t).name;var r=$(),a=i(r,!0);f(()=>{h(r,`aria-pressed`,n()===v(S).name),j(a,n())}),M(`click`,r,()=>_.proxy=n()),x(e,r)}),c(a);var o=n(a,2);O(o,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return _.app},set value(e){_.app=e}});var l=n(o,2);O(l,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return _.latchkey},set value(e){_.latchkey=e}});var d=n(l,2),m=e=>{var t=cn(),r=p(t),a=i(r,!0),o=n(r,2);A(o,{get label(){return`${v(S).name??``} configuration`},get text(){return v(C).value}});var s=n(o,2),c=i(s,!0);f(()=>{j(a,v(S).where),j(c,v(S).tried)}),x(e,t)},g=e=>{F(e,{level:`info`,children:(e,t)=>{var n=ln();x(e,n)},$$slots:{default:!0}})},y=u(()=>_.app.trim()===``),w=e=>{F(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=un(),r=i(n,!0);f(()=>j(r,v(C).problem)),x(e,n)},$$slots:{default:!0}})};b(d,e=>{v(C).value?e(m):v(y)?e(g,1):e(w,-1)}),x(e,r)},$$slots:{default:!0}}),d()}g([`click`]);var tr=D(`<p> <a>turn on sign-in by code</a>.</p>`),nr=D(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function rr(e,t){a(t,!1),s(),ne(e,{tab:`Connect`,view:(e,t)=>{let r=()=>(t?.()).client,i=()=>(t?.()).reload,a=l(()=>ie(r())),s=l(()=>r().public?void 0:te.get(r().id)),d=l(()=>e=>!r().public&&r().allowedScope.includes(e));var p=nr(),m=N(p),g=e=>{er(e,{get site(){return r().protectedSite}})};b(m,e=>{v(a)===`site`&&e(g)});var _=n(m,2),y=e=>{re(e,{get client(){return r()},get reload(){return i()}})},S=u(()=>v(a)!==`site`||v(d)(`auth.client`)||v(d)(`auth.info`));b(_,e=>{v(S)&&e(y)});var C=n(_,2),w=e=>{rt(e,{get client(){return r()},get secret(){return v(s)}})};b(C,e=>{(v(a)===`web`||v(a)===`phone`)&&e(w)});var T=n(C,2),E=e=>{lt(e,{get clientId(){return r().clientId}})},D=e=>{F(e,{level:`warning`,children:(e,t)=>{var i=tr(),a=N(i),s=n(a);o(),c(i),f(()=>{j(a,`${r().name??``} has no redirect URI, and may not show a code. For a TV, `),h(s,`href`,`/panel/clients/${r().id??``}?field=allowDeviceGrant`)}),x(e,i)},$$slots:{default:!0}})};b(T,e=>{v(a)===`tv`&&r().allowDeviceGrant?e(E):v(a)===`tv`&&e(D,1)});var O=n(T,2),k=e=>{tn(e,{get client(){return r()},get secret(){return v(s)}})},A=u(()=>v(d)(`auth.client`));b(O,e=>{v(A)&&e(k)});var M=n(O,2),P=e=>{st(e,{get clientId(){return r().clientId},get secret(){return v(s)}})},I=u(()=>v(d)(`auth.info`));b(M,e=>{v(I)&&e(P)}),c(p),x(e,p)},$$slots:{view:!0}}),d()}export{rr as default};