import{$t as e,A as t,Cn as n,Dn as r,En as i,Fn as a,In as o,Jt as s,Ln as c,On as l,Ot as u,Pn as d,Rn as f,Sn as p,Z as m,bn as h,c as g,cn as _,fn as v,ft as y,hn as b,kn as x,mn as S,nn as C,on as w,pn as T,rn as E,s as D,sn as O,tn as k,u as A,un as j,wn as M,yn as N,yt as P,zn as F}from"./shared-CsCTuK-u.js";import{a as I,c as L,i as R,l as z,n as B,o as V,r as ee,s as H,t as U}from"./apps-D5eumE-Q.js";import{t as W}from"./Tried-BT2jvsM_.js";import{t as te}from"./client-X29iM_Er.js";import{n as ne,t as re}from"./Credentials-COkVqvLD.js";import{r as ie}from"./kinds-BEXqu6gg.js";function G(e,t){let[n=``]=t.allowedRedirectURI;return e===B?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function K(e,t,n){return(g(()=>R(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var q=b(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),J=b(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),Y=b(`<ol class="stack"></ol>`);function ae(e,t){var n=Y();w(n,21,()=>t.steps,O,(e,t,n)=>{var a=J(),o=i(a),s=i(o);s.textContent=n+1;var c=x(s);F(o);var u=x(o,2),d=e=>{A(e,{label:`Text for step ${n+1}`,get text(){return p(t).text}})},f=e=>{var n=S(),a=r(n);w(a,17,()=>p(t).fields,({label:e,value:t})=>e,(e,t)=>{let n=()=>p(t).label,a=()=>p(t).value;var o=S(),s=r(o),c=e=>{var t=q(),r=i(t),o=l(r,!0),s=x(r,2),c=l(s,!0);F(t),M(()=>{v(o,n()),E(s,1,_([`badge`,a()?`good`:`plain`])),v(c,a()===``?`Leave empty`:a()?`Turn on`:`Turn off`)}),T(e,t)},u=e=>{A(e,{get label(){return n()},get text(){return a()}})};j(s,e=>{typeof a()==`boolean`||a()===``?e(c):e(u,-1)}),T(e,o)}),T(e,n)};j(u,e=>{`text`in p(t)?e(d):e(f,-1)}),F(a),M(()=>v(c,` ${p(t).where??``}`)),T(e,a)}),F(n),T(e,n)}var oe=b(`<option> </option>`),se=b(`<p>These settings need <a>redirect URIs</a> </p>`),ce=b(`<p> <a>this client’s settings</a>.</p>`),le=b(`<!> <!>`,1),ue=b(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),de=b(`<li> </li>`),et=b(`<!> <!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),tt=b(`<p> </p>`),nt=b(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function rt(s,d){c(d,!0);let _=m({recipe:n(()=>function(e){return U.find(t=>K(t,G(t,e),e)?.length===0)??B}(d.client).id),address:``,upstream:``}),y=a(()=>U.find(({id:e})=>e===_.recipe)??B),b=a(()=>_.address||G(p(y),d.client)),S=a(()=>d.client.clientId),E=a(()=>d.client.public?``:d.secret??`YOUR-CLIENT-SECRET`),{issuer:O}=u().site,N=a(()=>g(()=>ee(p(y),{issuer:O,address:p(b),clientId:p(S),clientSecret:p(E),upstream:_.upstream}))),I=a(()=>K(p(y),p(b),d.client)??[]),L=a(()=>g(()=>R(p(y),p(b))).value?.backchannelLogoutURI);t(s,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(t,n)=>{var o=nt(),s=r(o);w(s,21,()=>U,({id:e,name:t})=>e,(e,t)=>{let n=()=>p(t).id,r=()=>p(t).name;var i=oe(),a=l(i,!0),o={};M(()=>{v(a,r()),o!==(o=n())&&(i.value=(i.__value=o)??``)}),T(e,i)}),F(s),C(s);var c=x(s,2);{let e=a(()=>p(b)||p(y).exampleAddress);D(c,{get label(){return p(y).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return p(e)},get value(){return _.address},set value(e){_.address=e}})}var u=x(c,2),m=e=>{D(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return p(y).exampleUpstream},get value(){return _.upstream},set value(e){_.upstream=e}})};j(u,e=>{p(y).exampleUpstream&&e(m)});var g=x(u,2),S=t=>{var n=et(),a=r(n),o=t=>{P(t,{level:`warning`,children:(t,n)=>{var r=se(),a=x(i(r)),o=x(a);F(r),M(t=>{e(a,`href`,`/panel/clients/${d.client.id??``}?field=allowedRedirectURI`),v(o,` that this client does not have: ${t??``}`)},[()=>p(I).join(`, `)]),T(t,r)},$$slots:{default:!0}})};j(a,e=>{p(I).length>0&&e(o)});var s=x(a,2),c=t=>{var n=le(),a=r(n);P(a,{level:`warning`,children:(t,n)=>{var r=ce(),a=i(r),o=x(a);f(),F(r),M(()=>{v(a,`${p(y).name??``} can be told when someone is shut out. For that, copy the address below into `),e(o,`href`,`/panel/clients/${d.client.id??``}?field=backchannelLogoutURI`)}),T(t,r)},$$slots:{default:!0}});var o=x(a,2);A(o,{get label(){return`Address for telling ${p(y).name??``}`},get text(){return p(L)}}),T(t,n)};j(s,e=>{p(L)&&!d.client.backchannelLogoutURI&&e(c)});var u=x(s,2),m=e=>{var t=ue(),n=x(i(t)),r=l(n,!0);f(),F(t),M(()=>v(r,p(E))),T(e,t)};j(u,e=>{!d.secret&&!d.client.public&&e(m)});var h=x(u,2);ae(h,{get steps(){return p(N).value}});var g=x(h,4);w(g,20,()=>p(y).notes,e=>e,(e,t)=>{var n=de(),r=l(n,!0);M(()=>v(r,t)),T(e,n)}),F(g);var _=x(g,2);W(_,{get recipe(){return p(y)}}),T(t,n)},O=e=>{P(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=tt(),r=l(n,!0);M(()=>v(r,p(N).problem)),T(e,n)},$$slots:{default:!0}})};j(g,e=>{p(N).value?e(S):e(O,-1)}),h(`change`,s,()=>_.address=``),k(s,()=>_.recipe,e=>_.recipe=e),T(t,o)},$$slots:{default:!0}}),o()}N([`change`]);var X=(e,t)=>`--data-urlencode ${V(`${e}=${t}`)}`,Z=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function Q({issuer:e,clientId:t,clientSecret:n},r,i){return I(`curl -sS ${V(e+r)}`,X(`client_id`,t),n?X(`client_secret`,n):Z(`client_secret`,`CLIENT_SECRET`),...i)}function it(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[X(`grant_type`,`client_credentials`)];return t.length>0&&n.push(X(`scope`,t.join(` `))),e.resource&&n.push(X(`resource`,z(e.resource,`The site’s address`))),Q(e,`/oauth/token`,n)}var at=b(`and <code>CLIENT_SECRET</code>`,1),ot=b(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function st(e,n){c(n,!0);let{issuer:s}=u().site;t(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,t)=>{var o=ot(),c=r(o);{let e=a(()=>function(e){return Q(e,`/oauth/introspect`,[Z(`token`,`TOKEN`)])}({issuer:s,clientId:n.clientId,clientSecret:n.secret}));A(c,{label:`Command to check a token`,get text(){return p(e)}})}var l=x(c,2),u=x(i(l),3),d=e=>{var t=at();f(),T(e,t)};j(u,e=>{n.secret||e(d)}),f(5),F(l);var m=x(l,2);A(m,{label:`Public keys`,get text(){return`${s??``}/oauth/jwks`}}),f(2),T(e,o)},$$slots:{default:!0}}),o()}var ct=b(`<!> <!> <!>`,1);function lt(e,n){c(n,!0);let{issuer:i}=u().site;t(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${n.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var n=ct(),a=r(n);A(a,{label:`Device authorization endpoint`,get text(){return`${i??``}/oauth/device`}});var o=x(a,2);A(o,{label:`Token endpoint`,get text(){return`${i??``}/oauth/token`}});var s=x(o,2);A(s,{label:`Where people type the code`,get text(){return`${i??``}/device`}}),T(e,n)},$$slots:{default:!0}}),o()}var ut=b(`<p> </p>`),dt=b(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),en=b(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function tn(e,n){c(n,!0);let s=m({resource:``}),d=a(()=>g(()=>it({issuer:u().site.issuer,clientId:n.client.clientId,clientSecret:n.secret,allowedScope:n.client.allowedScope,resource:s.resource.trim()})));{let o=a(()=>n.client.lastTokenAt?`It last got one on ${y(n.client.lastTokenAt)}.`:`It has not got one yet.`);t(e,{title:`Get a token`,get help(){return p(o)},children:(e,t)=>{var a=en(),o=r(a),c=e=>{A(e,{label:`Command to get a token`,get text(){return p(d).value}})},u=e=>{P(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ut(),r=l(n,!0);M(()=>v(r,p(d).problem)),T(e,n)},$$slots:{default:!0}})};j(o,e=>{p(d).value?e(c):e(u,-1)});var m=x(o,2),h=i(m),g=e=>{var t=dt();f(2),T(e,t)};j(h,e=>{n.secret||e(g)}),f(5),F(m);var _=x(m,2);D(_,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return s.resource},set value(e){s.resource=e}}),T(e,a)},$$slots:{default:!0}})}o()}function nn(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=L(e);return`${t.origin} {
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
`}function $(e){let{site:t,siteScheme:n,app:r,latchkey:i}=L(e),a=`latchkey-${t.host.replace(/[^a-z0-9-]/g,`_`)}`,o=t.hostname.replace(/[[\]]/g,``),s=n===`https`?`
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
`}var sn=b(`<button> </button>`),cn=b(`<p> </p> <!> <p class="help"> </p>`,1),ln=b(`<p>Type the app’s address to get the configuration.</p>`),un=b(`<p> </p>`),dn=b(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function er(n,i){c(i,!0);let s=[{name:`Caddy`,snippet:nn,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:on,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:$,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:d,directAddress:f}=u().site,_=m({proxy:`Caddy`,app:``,latchkey:f}),y=a(()=>s.find(({name:e})=>e===_.proxy)??s[0]),b=a(()=>g(()=>p(y).snippet({issuer:d,site:i.site,app:_.app,latchkey:_.latchkey})));t(n,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${i.site??``}.`},children:(t,n)=>{var i=dn(),o=r(i);w(o,21,()=>s,({name:e})=>e,(t,n)=>{let r=()=>p(n).name;var i=sn(),a=l(i,!0);M(()=>{e(i,`aria-pressed`,r()===p(y).name),v(a,r())}),h(`click`,i,()=>_.proxy=r()),T(t,i)}),F(o);var c=x(o,2);D(c,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return _.app},set value(e){_.app=e}});var u=x(c,2);D(u,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return _.latchkey},set value(e){_.latchkey=e}});var d=x(u,2),f=e=>{var t=cn(),n=r(t),i=l(n,!0),a=x(n,2);A(a,{get label(){return`${p(y).name??``} configuration`},get text(){return p(b).value}});var o=x(a,2),s=l(o,!0);M(()=>{v(i,p(y).where),v(s,p(y).tried)}),T(e,t)},m=e=>{P(e,{level:`info`,children:(e,t)=>{var n=ln();T(e,n)},$$slots:{default:!0}})},g=a(()=>_.app.trim()===``),S=e=>{P(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=un(),r=l(n,!0);M(()=>v(r,p(b).problem)),T(e,n)},$$slots:{default:!0}})};j(d,e=>{p(b).value?e(f):p(g)?e(m,1):e(S,-1)}),T(t,i)},$$slots:{default:!0}}),o()}N([`click`]);var tr=b(`<p> <a>turn on sign-in by code</a>.</p>`),nr=b(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function rr(t,n){c(n,!1),s(),ne(t,{tab:`Connect`,view:(t,n)=>{let r=()=>(n?.()).client,o=()=>(n?.()).reload,s=d(()=>ie(r())),c=d(()=>r().public?void 0:te.get(r().id)),l=d(()=>e=>!r().public&&r().allowedScope.includes(e));var u=nr(),m=i(u),h=e=>{er(e,{get site(){return r().protectedSite}})};j(m,e=>{p(s)===`site`&&e(h)});var g=x(m,2),_=e=>{re(e,{get client(){return r()},get reload(){return o()}})},y=a(()=>p(s)!==`site`||p(l)(`auth.client`)||p(l)(`auth.info`));j(g,e=>{p(y)&&e(_)});var b=x(g,2),S=e=>{rt(e,{get client(){return r()},get secret(){return p(c)}})};j(b,e=>{(p(s)===`web`||p(s)===`phone`)&&e(S)});var C=x(b,2),w=e=>{lt(e,{get clientId(){return r().clientId}})},E=t=>{P(t,{level:`warning`,children:(t,n)=>{var a=tr(),o=i(a),s=x(o);f(),F(a),M(()=>{v(o,`${r().name??``} has no redirect URI, and may not show a code. For a TV, `),e(s,`href`,`/panel/clients/${r().id??``}?field=allowDeviceGrant`)}),T(t,a)},$$slots:{default:!0}})};j(C,e=>{p(s)===`tv`&&r().allowDeviceGrant?e(w):p(s)===`tv`&&e(E,1)});var D=x(C,2),O=e=>{tn(e,{get client(){return r()},get secret(){return p(c)}})},k=a(()=>p(l)(`auth.client`));j(D,e=>{p(k)&&e(O)});var A=x(D,2),N=e=>{st(e,{get clientId(){return r().clientId},get secret(){return p(c)}})},I=a(()=>p(l)(`auth.info`));j(A,e=>{p(I)&&e(N)}),F(u),T(t,u)},$$slots:{view:!0}}),o()}export{rr as default};