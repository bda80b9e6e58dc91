import{$t as e,An as t,Bt as n,Dn as r,En as i,Gt as a,Jt as o,O as s,On as c,Qt as l,St as u,Tn as d,Yt as f,a as p,an as m,bn as h,c as g,dn as _,en as v,fn as y,gn as b,hn as x,in as S,kn as C,mn as w,mt as T,nn as E,o as D,on as O,q as k,qt as ee,sn as A,st as j,vn as M,xn as N,yn as P}from"./shared-saplFG5T.js";import{a as te,c as F,i as I,l as L,n as R,o as z,r as B,s as V,t as H}from"./apps-D5eumE-Q.js";import{t as ne}from"./Tried-ClW3KjtD.js";import{n as re}from"./client-jJyURupf.js";import{n as U,t as W}from"./Credentials-M1aIneat.js";import{r as G}from"./kinds-3JTF19sc.js";function K(e,t){let[n=``]=t.allowedRedirectURI;return e===R?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function q(e,t,n){return(D(()=>I(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var J=A(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),Y=A(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),X=A(`<ol class="stack"></ol>`);function ie(n,r){var i=X();l(i,21,()=>r.steps,e,(e,n,r)=>{var i=Y(),a=M(i),o=M(a);o.textContent=r+1;var s=N(o);t(a);var c=N(a,2),u=e=>{g(e,{label:`Text for step ${r+1}`,get text(){return w(n).text}})},d=e=>{var r=O(),i=P(r);l(i,17,()=>w(n).fields,({label:e,value:t})=>e,(e,n)=>{let r=()=>w(n).label,i=()=>w(n).value;var a=O(),o=P(a),s=e=>{var n=J(),a=M(n),o=h(a,!0),s=N(a,2),c=h(s,!0);t(n),b(()=>{S(o,r()),f(s,1,v([`badge`,i()?`good`:`plain`])),S(c,i()===``?`Leave empty`:i()?`Turn on`:`Turn off`)}),m(e,n)},c=e=>{g(e,{get label(){return r()},get text(){return i()}})};E(o,e=>{typeof i()==`boolean`||i()===``?e(s):e(c,-1)}),m(e,a)}),m(e,r)};E(c,e=>{`text`in w(n)?e(u):e(d,-1)}),t(i),b(()=>S(s,` ${w(n).where??``}`)),m(e,i)}),t(i),m(n,i)}var ae=A(`<option> </option>`),oe=A(`<p>These settings need <a>redirect URIs</a> </p>`),se=A(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),ce=A(`<li> </li>`),le=A(`<!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),ue=A(`<p> </p>`),de=A(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function et(e,n){c(n,!0);let d=k({recipe:x(()=>function(e){return H.find(t=>q(t,K(t,e),e)?.length===0)??R}(n.client).id),address:``,upstream:``}),f=i(()=>H.find(({id:e})=>e===d.recipe)??R),g=i(()=>d.address||K(w(f),n.client)),_=i(()=>n.client.clientId),v=i(()=>n.client.public?``:n.secret??`YOUR-CLIENT-SECRET`),{issuer:O}=u().site,A=i(()=>D(()=>B(w(f),{issuer:O,address:w(g),clientId:w(_),clientSecret:w(v),upstream:d.upstream}))),j=i(()=>q(w(f),w(g),n.client)??[]);s(e,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(e,r)=>{var s=de(),c=P(s);l(c,21,()=>H,({id:e,name:t})=>e,(e,t)=>{let n=()=>w(t).id,r=()=>w(t).name;var i=ae(),a=h(i,!0),o={};b(()=>{S(a,r()),o!==(o=n())&&(i.value=(i.__value=o)??``)}),m(e,i)}),t(c),o(c);var u=N(c,2);{let e=i(()=>w(g)||w(f).exampleAddress);p(u,{get label(){return w(f).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return w(e)},get value(){return d.address},set value(e){d.address=e}})}var _=N(u,2),x=e=>{p(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return w(f).exampleUpstream},get value(){return d.upstream},set value(e){d.upstream=e}})};E(_,e=>{w(f).exampleUpstream&&e(x)});var D=N(_,2),O=e=>{var r=le(),i=P(r),o=e=>{T(e,{level:`warning`,children:(e,r)=>{var i=oe(),o=N(M(i)),s=N(o);t(i),b(e=>{a(o,`href`,`/panel/clients/${n.client.id??``}?field=allowedRedirectURI`),S(s,` that this client does not have: ${e??``}`)},[()=>w(j).join(`, `)]),m(e,i)},$$slots:{default:!0}})};E(i,e=>{w(j).length>0&&e(o)});var s=N(i,2),c=e=>{var n=se(),r=N(M(n)),i=h(r,!0);C(),t(n),b(()=>S(i,w(v))),m(e,n)};E(s,e=>{!n.secret&&!n.client.public&&e(c)});var u=N(s,2);ie(u,{get steps(){return w(A).value}});var d=N(u,4);l(d,20,()=>w(f).notes,e=>e,(e,t)=>{var n=ce(),r=h(n,!0);b(()=>S(r,t)),m(e,n)}),t(d);var p=N(d,2);ne(p,{get recipe(){return w(f)}}),m(e,r)},k=e=>{T(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ue(),r=h(n,!0);b(()=>S(r,w(A).problem)),m(e,n)},$$slots:{default:!0}})};E(D,e=>{w(A).value?e(O):e(k,-1)}),y(`change`,c,()=>d.address=``),ee(c,()=>d.recipe,e=>d.recipe=e),m(e,s)},$$slots:{default:!0}}),r()}_([`change`]);var Z=(e,t)=>`--data-urlencode ${z(`${e}=${t}`)}`,Q=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function $({issuer:e,clientId:t,clientSecret:n},r,i){return te(`curl -sS ${z(e+r)}`,Z(`client_id`,t),n?Z(`client_secret`,n):Q(`client_secret`,`CLIENT_SECRET`),...i)}function tt(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[Z(`grant_type`,`client_credentials`)];return t.length>0&&n.push(Z(`scope`,t.join(` `))),e.resource&&n.push(Z(`resource`,L(e.resource,`The site’s address`))),$(e,`/oauth/token`,n)}var nt=A(`and <code>CLIENT_SECRET</code>`,1),rt=A(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function it(e,n){c(n,!0);let{issuer:a}=u().site;s(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,r)=>{var o=rt(),s=P(o);{let e=i(()=>function(e){return $(e,`/oauth/introspect`,[Q(`token`,`TOKEN`)])}({issuer:a,clientId:n.clientId,clientSecret:n.secret}));g(s,{label:`Command to check a token`,get text(){return w(e)}})}var c=N(s,2),l=N(M(c),3),u=e=>{var t=nt();C(),m(e,t)};E(l,e=>{n.secret||e(u)}),C(5),t(c);var d=N(c,2);g(d,{label:`Public keys`,get text(){return`${a??``}/oauth/jwks`}}),C(2),m(e,o)},$$slots:{default:!0}}),r()}var at=A(`<!> <!> <!>`,1);function ot(e,t){c(t,!0);let{issuer:n}=u().site;s(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${t.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var r=at(),i=P(r);g(i,{label:`Device authorization endpoint`,get text(){return`${n??``}/oauth/device`}});var a=N(i,2);g(a,{label:`Token endpoint`,get text(){return`${n??``}/oauth/token`}});var o=N(a,2);g(o,{label:`Where people type the code`,get text(){return`${n??``}/device`}}),m(e,r)},$$slots:{default:!0}}),r()}var st=A(`<p> </p>`),ct=A(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),lt=A(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function ut(e,n){c(n,!0);let a=k({resource:``}),o=i(()=>D(()=>tt({issuer:u().site.issuer,clientId:n.client.clientId,clientSecret:n.secret,allowedScope:n.client.allowedScope,resource:a.resource.trim()})));{let r=i(()=>n.client.lastTokenAt?`It last got one on ${j(n.client.lastTokenAt)}.`:`It has not got one yet.`);s(e,{title:`Get a token`,get help(){return w(r)},children:(e,r)=>{var i=lt(),s=P(i),c=e=>{g(e,{label:`Command to get a token`,get text(){return w(o).value}})},l=e=>{T(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=st(),r=h(n,!0);b(()=>S(r,w(o).problem)),m(e,n)},$$slots:{default:!0}})};E(s,e=>{w(o).value?e(c):e(l,-1)});var u=N(s,2),d=M(u),f=e=>{var t=ct();C(2),m(e,t)};E(d,e=>{n.secret||e(f)}),C(5),t(u);var _=N(u,2);p(_,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return a.resource},set value(e){a.resource=e}}),m(e,i)},$$slots:{default:!0}})}r()}function dt(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=F(e);return`${t.origin} {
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
			copy_headers ${V.join(` `)}
		}

		reverse_proxy ${i}
	}
}
`}var en=`
    proxy_ssl_server_name on;
    proxy_ssl_verify on;
    proxy_ssl_verify_depth 4;
    proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;function tn(e){let t=e.replace(`-`,`_`),n=t.toLowerCase();return`
    auth_request_set $latchkey_${n} $upstream_http_${n};
    proxy_set_header ${e} $latchkey_${n};
    proxy_set_header ${t} "";`}function nn(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=F(e);return`# Inside the server block of ${t.origin}, in place of its "location /".
# Any other location in that block stays unprotected.
location / {
    auth_request /.latchkey/check;
    auth_request_set $latchkey_location $upstream_http_location;
    auth_request_set $latchkey_cookie $upstream_http_set_cookie;
    error_page 401 = @latchkey_sign_in;
    # auth_request drops the text of a refusal, so these fetch it again.
    error_page 403 /.latchkey/check;
    error_page 500 =503 /.latchkey/check;

    # These replace a visitor's own headers, in either spelling, even when empty.${V.map(tn).join(``)}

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
    proxy_pass ${a}/forward-auth;${a.startsWith(`https:`)?en:``}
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
`}function rn(e){let{site:t,siteScheme:n,app:r,latchkey:i}=F(e),a=`latchkey-${t.host.replace(/[^a-z0-9-]/g,`_`)}`,o=t.hostname.replace(/[[\]]/g,``),s=n===`https`?`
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
`}var an=A(`<button> </button>`),on=A(`<p> </p> <!> <p class="help"> </p>`,1),sn=A(`<p>Type the app’s address to get the configuration.</p>`),cn=A(`<p> </p>`),ln=A(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function un(e,n){c(n,!0);let o=[{name:`Caddy`,snippet:dt,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:nn,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:rn,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:d,directAddress:f}=u().site,_=k({proxy:`Caddy`,app:``,latchkey:f}),v=i(()=>o.find(({name:e})=>e===_.proxy)??o[0]),x=i(()=>D(()=>w(v).snippet({issuer:d,site:n.site,app:_.app,latchkey:_.latchkey})));s(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${n.site??``}.`},children:(e,n)=>{var r=ln(),s=P(r);l(s,21,()=>o,({name:e})=>e,(e,t)=>{let n=()=>w(t).name;var r=an(),i=h(r,!0);b(()=>{a(r,`aria-pressed`,n()===w(v).name),S(i,n())}),y(`click`,r,()=>_.proxy=n()),m(e,r)}),t(s);var c=N(s,2);p(c,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return _.app},set value(e){_.app=e}});var u=N(c,2);p(u,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return _.latchkey},set value(e){_.latchkey=e}});var d=N(u,2),f=e=>{var t=on(),n=P(t),r=h(n,!0),i=N(n,2);g(i,{get label(){return`${w(v).name??``} configuration`},get text(){return w(x).value}});var a=N(i,2),o=h(a,!0);b(()=>{S(r,w(v).where),S(o,w(v).tried)}),m(e,t)},C=e=>{T(e,{level:`info`,children:(e,t)=>{var n=sn();m(e,n)},$$slots:{default:!0}})},D=i(()=>_.app.trim()===``),O=e=>{T(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=cn(),r=h(n,!0);b(()=>S(r,w(x).problem)),m(e,n)},$$slots:{default:!0}})};E(d,e=>{w(x).value?e(f):w(D)?e(C,1):e(O,-1)}),m(e,r)},$$slots:{default:!0}}),r()}_([`click`]);var dn=A(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function er(e,a){c(a,!1),n(),U(e,{tab:`Connect`,view:(e,n)=>{let r=()=>(n?.()).client,a=()=>(n?.()).reload,o=d(()=>G(r())),s=d(()=>r().public?void 0:re.get(r().id)),c=d(()=>e=>!r().public&&r().allowedScope.includes(e));var l=dn(),u=M(l),f=e=>{un(e,{get site(){return r().protectedSite}})};E(u,e=>{w(o)===`site`&&e(f)});var p=N(u,2),h=e=>{W(e,{get client(){return r()},get reload(){return a()}})},g=i(()=>w(o)!==`site`||w(c)(`auth.client`)||w(c)(`auth.info`));E(p,e=>{w(g)&&e(h)});var _=N(p,2),v=e=>{et(e,{get client(){return r()},get secret(){return w(s)}})};E(_,e=>{(w(o)===`web`||w(o)===`phone`)&&e(v)});var y=N(_,2),b=e=>{ot(e,{get clientId(){return r().clientId}})};E(y,e=>{w(o)===`tv`&&e(b)});var x=N(y,2),S=e=>{ut(e,{get client(){return r()},get secret(){return w(s)}})},C=i(()=>w(c)(`auth.client`));E(x,e=>{w(C)&&e(S)});var T=N(x,2),D=e=>{it(e,{get clientId(){return r().clientId},get secret(){return w(s)}})},O=i(()=>w(c)(`auth.info`));E(T,e=>{w(O)&&e(D)}),t(l),m(e,l)},$$slots:{view:!0}}),r()}export{er as default};