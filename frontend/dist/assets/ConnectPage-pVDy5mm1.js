import{A as e,Bn as t,Cn as n,Dn as r,En as i,Fn as a,Hn as o,In as s,It as c,Jn as l,Ln as u,Mn as d,Nn as f,On as p,Qn as m,Tn as h,Tt as g,Vn as _,Xn as v,Yn as y,Zn as b,bn as x,c as S,dn as C,fn as w,hn as T,ln as E,qn as D,rn as O,s as k,tt as A,u as j,vt as M,xn as N,yn as P,zn as F}from"./shared-DBU0pmem.js";import{a as I,c as L,i as R,l as z,n as B,o as V,r as ee,s as H,t as U}from"./apps-D5eumE-Q.js";import{t as W}from"./Tried-BOdAkcnF.js";import{t as te}from"./client-Dc23yt97.js";import{n as ne,t as re}from"./Credentials-CWDX_DmP.js";import{r as ie}from"./kinds-DRB6ASxA.js";function G(e,t){let[n=``]=t.allowedRedirectURI;return e===B?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function K(e,t,n){return(S(()=>R(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var q=p(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),J=p(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),Y=p(`<ol class="stack"></ol>`);function ae(e,s){var c=Y();P(c,21,()=>s.steps,x,(e,s,c)=>{var l=J(),d=F(l),f=F(d);f.textContent=c+1;var p=o(f);m(d);var g=o(d,2),v=e=>{j(e,{label:`Text for step ${c+1}`,get text(){return a(s).text}})},y=e=>{var c=r(),l=t(c);P(l,17,()=>a(s).fields,({label:e,value:t})=>e,(e,s)=>{let c=()=>a(s).label,l=()=>a(s).value;var d=r(),f=t(d),p=e=>{var t=q(),n=F(t),r=_(n,!0),a=o(n,2),s=_(a,!0);m(t),u(()=>{h(r,c()),T(a,1,N([`badge`,l()?`good`:`plain`])),h(s,l()===``?`Leave empty`:l()?`Turn on`:`Turn off`)}),i(e,t)},g=e=>{j(e,{get label(){return c()},get text(){return l()}})};n(f,e=>{typeof l()==`boolean`||l()===``?e(p):e(g,-1)}),i(e,d)}),i(e,c)};n(g,e=>{`text`in a(s)?e(v):e(y,-1)}),m(l),u(()=>h(p,` ${a(s).where??``}`)),i(e,l)}),m(c),i(e,c)}var oe=p(`<option> </option>`),se=p(`<p>These settings need <a>redirect URIs</a> </p>`),ce=p(`<p> <a>this client’s settings</a>.</p>`),le=p(`<!> <!>`,1),ue=p(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),de=p(`<li> </li>`),et=p(`<!> <!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),tt=p(`<p> </p>`),nt=p(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function rt(r,d){v(d,!0);let p=A({recipe:s(()=>function(e){return U.find(t=>K(t,G(t,e),e)?.length===0)??B}(d.client).id),address:``,upstream:``}),x=l(()=>U.find(({id:e})=>e===p.recipe)??B),T=l(()=>p.address||G(a(x),d.client)),D=l(()=>d.client.clientId),O=l(()=>d.client.public?``:d.secret??`YOUR-CLIENT-SECRET`),{issuer:M}=c().site,N=l(()=>S(()=>ee(a(x),{issuer:M,address:a(T),clientId:a(D),clientSecret:a(O),upstream:p.upstream}))),I=l(()=>K(a(x),a(T),d.client)??[]),L=l(()=>S(()=>R(a(x),a(T))).value?.backchannelLogoutURI);e(r,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(e,r)=>{var s=nt(),c=t(s);P(c,21,()=>U,({id:e,name:t})=>e,(e,t)=>{let n=()=>a(t).id,r=()=>a(t).name;var o=oe(),s=_(o,!0),c={};u(()=>{h(s,r()),c!==(c=n())&&(o.value=(o.__value=c)??``)}),i(e,o)}),m(c),w(c);var v=o(c,2);{let e=l(()=>a(T)||a(x).exampleAddress);k(v,{get label(){return a(x).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return a(e)},get value(){return p.address},set value(e){p.address=e}})}var y=o(v,2),S=e=>{k(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return a(x).exampleUpstream},get value(){return p.upstream},set value(e){p.upstream=e}})};n(y,e=>{a(x).exampleUpstream&&e(S)});var D=o(y,2),A=e=>{var r=et(),s=t(r),c=e=>{g(e,{level:`warning`,children:(e,t)=>{var n=se(),r=o(F(n)),s=o(r);m(n),u(e=>{E(r,`href`,`/panel/clients/${d.client.id??``}?field=allowedRedirectURI`),h(s,` that this client does not have: ${e??``}`)},[()=>a(I).join(`, `)]),i(e,n)},$$slots:{default:!0}})};n(s,e=>{a(I).length>0&&e(c)});var l=o(s,2),f=e=>{var n=le(),r=t(n);g(r,{level:`warning`,children:(e,t)=>{var n=ce(),r=F(n),s=o(r);b(),m(n),u(()=>{h(r,`${a(x).name??``} can be told when someone is shut out. For that, copy the address below into `),E(s,`href`,`/panel/clients/${d.client.id??``}?field=backchannelLogoutURI`)}),i(e,n)},$$slots:{default:!0}});var s=o(r,2);j(s,{get label(){return`Address for telling ${a(x).name??``}`},get text(){return a(L)}}),i(e,n)};n(l,e=>{a(L)&&!d.client.backchannelLogoutURI&&e(f)});var p=o(l,2),v=e=>{var t=ue(),n=o(F(t)),r=_(n,!0);b(),m(t),u(()=>h(r,a(O))),i(e,t)};n(p,e=>{!d.secret&&!d.client.public&&e(v)});var y=o(p,2);ae(y,{get steps(){return a(N).value}});var S=o(y,4);P(S,20,()=>a(x).notes,e=>e,(e,t)=>{var n=de(),r=_(n,!0);u(()=>h(r,t)),i(e,n)}),m(S);var C=o(S,2);W(C,{get recipe(){return a(x)}}),i(e,r)},M=e=>{g(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=tt(),r=_(n,!0);u(()=>h(r,a(N).problem)),i(e,n)},$$slots:{default:!0}})};n(D,e=>{a(N).value?e(A):e(M,-1)}),f(`change`,c,()=>p.address=``),C(c,()=>p.recipe,e=>p.recipe=e),i(e,s)},$$slots:{default:!0}}),y()}d([`change`]);var X=(e,t)=>`--data-urlencode ${V(`${e}=${t}`)}`,Z=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function Q({issuer:e,clientId:t,clientSecret:n},r,i){return I(`curl -sS ${V(e+r)}`,X(`client_id`,t),n?X(`client_secret`,n):Z(`client_secret`,`CLIENT_SECRET`),...i)}function it(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[X(`grant_type`,`client_credentials`)];return t.length>0&&n.push(X(`scope`,t.join(` `))),e.resource&&n.push(X(`resource`,z(e.resource,`The site’s address`))),Q(e,`/oauth/token`,n)}var at=p(`and <code>CLIENT_SECRET</code>`,1),ot=p(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function st(r,s){v(s,!0);let{issuer:u}=c().site;e(r,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,r)=>{var c=ot(),d=t(c);{let e=l(()=>function(e){return Q(e,`/oauth/introspect`,[Z(`token`,`TOKEN`)])}({issuer:u,clientId:s.clientId,clientSecret:s.secret}));j(d,{label:`Command to check a token`,get text(){return a(e)}})}var f=o(d,2),p=o(F(f),3),h=e=>{var t=at();b(),i(e,t)};n(p,e=>{s.secret||e(h)}),b(5),m(f);var g=o(f,2);j(g,{label:`Public keys`,get text(){return`${u??``}/oauth/jwks`}}),b(2),i(e,c)},$$slots:{default:!0}}),y()}var ct=p(`<!> <!> <!>`,1);function lt(n,r){v(r,!0);let{issuer:a}=c().site;e(n,{title:`Sign in by code`,get help(){return`The device asks for a code as ${r.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,n)=>{var r=ct(),s=t(r);j(s,{label:`Device authorization endpoint`,get text(){return`${a??``}/oauth/device`}});var c=o(s,2);j(c,{label:`Token endpoint`,get text(){return`${a??``}/oauth/token`}});var l=o(c,2);j(l,{label:`Where people type the code`,get text(){return`${a??``}/device`}}),i(e,r)},$$slots:{default:!0}}),y()}var ut=p(`<p> </p>`),dt=p(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),en=p(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function tn(r,s){v(s,!0);let d=A({resource:``}),f=l(()=>S(()=>it({issuer:c().site.issuer,clientId:s.client.clientId,clientSecret:s.secret,allowedScope:s.client.allowedScope,resource:d.resource.trim()})));{let c=l(()=>s.client.lastTokenAt?`It last got one on ${M(s.client.lastTokenAt)}.`:`It has not got one yet.`);e(r,{title:`Get a token`,get help(){return a(c)},children:(e,r)=>{var c=en(),l=t(c),p=e=>{j(e,{label:`Command to get a token`,get text(){return a(f).value}})},v=e=>{g(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ut(),r=_(n,!0);u(()=>h(r,a(f).problem)),i(e,n)},$$slots:{default:!0}})};n(l,e=>{a(f).value?e(p):e(v,-1)});var y=o(l,2),x=F(y),S=e=>{var t=dt();b(2),i(e,t)};n(x,e=>{s.secret||e(S)}),b(5),m(y);var C=o(y,2);k(C,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return d.resource},set value(e){d.resource=e}}),i(e,c)},$$slots:{default:!0}})}y()}function nn(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=L(e);return`${t.origin} {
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
`}var $=p(`<button> </button>`),cn=p(`<p> </p> <!> <p class="help"> </p>`,1),ln=p(`<p>Type the app’s address to get the configuration.</p>`),un=p(`<p> </p>`),dn=p(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function er(r,s){v(s,!0);let d=[{name:`Caddy`,snippet:nn,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:on,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:sn,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:p,directAddress:b}=c().site,x=A({proxy:`Caddy`,app:``,latchkey:b}),C=l(()=>d.find(({name:e})=>e===x.proxy)??d[0]),w=l(()=>S(()=>a(C).snippet({issuer:p,site:s.site,app:x.app,latchkey:x.latchkey})));e(r,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${s.site??``}.`},children:(e,r)=>{var s=dn(),c=t(s);P(c,21,()=>d,({name:e})=>e,(e,t)=>{let n=()=>a(t).name;var r=$(),o=_(r,!0);u(()=>{E(r,`aria-pressed`,n()===a(C).name),h(o,n())}),f(`click`,r,()=>x.proxy=n()),i(e,r)}),m(c);var p=o(c,2);k(p,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return x.app},set value(e){x.app=e}});var v=o(p,2);k(v,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return x.latchkey},set value(e){x.latchkey=e}});var y=o(v,2),b=e=>{var n=cn(),r=t(n),s=_(r,!0),c=o(r,2);j(c,{get label(){return`${a(C).name??``} configuration`},get text(){return a(w).value}});var l=o(c,2),d=_(l,!0);u(()=>{h(s,a(C).where),h(d,a(C).tried)}),i(e,n)},S=e=>{g(e,{level:`info`,children:(e,t)=>{var n=ln();i(e,n)},$$slots:{default:!0}})},T=l(()=>x.app.trim()===``),D=e=>{g(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=un(),r=_(n,!0);u(()=>h(r,a(w).problem)),i(e,n)},$$slots:{default:!0}})};n(y,e=>{a(w).value?e(b):a(T)?e(S,1):e(D,-1)}),i(e,s)},$$slots:{default:!0}}),y()}d([`click`]);var tr=p(`<p> <a>turn on sign-in by code</a>.</p>`),nr=p(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function rr(e,t){v(t,!1),O(),ne(e,{tab:`Connect`,view:(e,t)=>{let r=()=>(t?.()).client,s=()=>(t?.()).reload,c=D(()=>ie(r())),d=D(()=>r().public?void 0:te.get(r().id)),f=D(()=>e=>!r().public&&r().allowedScope.includes(e));var p=nr(),_=F(p),v=e=>{er(e,{get site(){return r().protectedSite}})};n(_,e=>{a(c)===`site`&&e(v)});var y=o(_,2),x=e=>{re(e,{get client(){return r()},get reload(){return s()}})},S=l(()=>a(c)!==`site`||a(f)(`auth.client`)||a(f)(`auth.info`));n(y,e=>{a(S)&&e(x)});var C=o(y,2),w=e=>{rt(e,{get client(){return r()},get secret(){return a(d)}})};n(C,e=>{(a(c)===`web`||a(c)===`phone`)&&e(w)});var T=o(C,2),O=e=>{lt(e,{get clientId(){return r().clientId}})},k=e=>{g(e,{level:`warning`,children:(e,t)=>{var n=tr(),a=F(n),s=o(a);b(),m(n),u(()=>{h(a,`${r().name??``} has no redirect URI, and may not show a code. For a TV, `),E(s,`href`,`/panel/clients/${r().id??``}?field=allowDeviceGrant`)}),i(e,n)},$$slots:{default:!0}})};n(T,e=>{a(c)===`tv`&&r().allowDeviceGrant?e(O):a(c)===`tv`&&e(k,1)});var A=o(T,2),j=e=>{tn(e,{get client(){return r()},get secret(){return a(d)}})},M=l(()=>a(f)(`auth.client`));n(A,e=>{a(M)&&e(j)});var N=o(A,2),P=e=>{st(e,{get clientId(){return r().clientId},get secret(){return a(d)}})},I=l(()=>a(f)(`auth.info`));n(N,e=>{a(I)&&e(P)}),m(p),i(e,p)},$$slots:{view:!0}}),y()}export{rr as default};