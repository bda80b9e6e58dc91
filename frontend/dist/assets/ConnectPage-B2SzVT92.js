import{$t as e,A as t,An as n,Cn as r,Fn as i,Mn as a,Nn as o,Pn as s,Qt as c,Sn as l,Tn as u,Tt as d,Wt as f,Y as p,Yt as m,Zt as h,_t as g,bn as _,c as v,cn as y,dn as b,gn as x,hn as S,in as C,jn as w,ln as T,nn as E,on as D,rn as O,s as k,u as A,un as j,ut as M,vn as N,wn as P,yn as F}from"./shared-DAfgnNk2.js";import{a as I,c as L,i as R,l as z,n as B,o as V,r as ee,s as H,t as U}from"./apps-D5eumE-Q.js";import{t as W}from"./Tried-Bn-GLpQj.js";import{n as te}from"./client-CV-0CWl3.js";import{n as ne,t as re}from"./Credentials-DoDKZOmB.js";import{r as ie}from"./kinds-DnPpdnbH.js";function G(e,t){let[n=``]=t.allowedRedirectURI;return e===B?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function K(e,t,n){return(v(()=>R(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var q=b(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),J=b(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),Y=b(`<ol class="stack"></ol>`);function ae(t,n){var a=Y();E(a,21,()=>n.steps,O,(t,n,a)=>{var o=J(),s=l(o),c=l(s);c.textContent=a+1;var d=u(c);i(s);var f=u(s,2),p=e=>{A(e,{label:`Text for step ${a+1}`,get text(){return N(n).text}})},m=t=>{var a=j(),o=r(a);E(o,17,()=>N(n).fields,({label:e,value:t})=>e,(t,n)=>{let a=()=>N(n).label,o=()=>N(n).value;var s=j(),c=r(s),d=t=>{var n=q(),r=l(n),s=P(r,!0),c=u(r,2),d=P(c,!0);i(n),_(()=>{y(s,a()),e(c,1,C([`badge`,o()?`good`:`plain`])),y(d,o()===``?`Leave empty`:o()?`Turn on`:`Turn off`)}),T(t,n)},f=e=>{A(e,{get label(){return a()},get text(){return o()}})};D(c,e=>{typeof o()==`boolean`||o()===``?e(d):e(f,-1)}),T(t,s)}),T(t,a)};D(f,e=>{`text`in N(n)?e(p):e(m,-1)}),i(o),_(()=>y(d,` ${N(n).where??``}`)),T(t,o)}),i(a),T(t,a)}var oe=b(`<option> </option>`),se=b(`<p>These settings need <a>redirect URIs</a> </p>`),ce=b(`<p> <a>this client’s settings</a>.</p>`),le=b(`<!> <!>`,1),ue=b(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),de=b(`<li> </li>`),et=b(`<!> <!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),tt=b(`<p> </p>`),nt=b(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function rt(e,n){o(n,!0);let f=p({recipe:F(()=>function(e){return U.find(t=>K(t,G(t,e),e)?.length===0)??B}(n.client).id),address:``,upstream:``}),b=w(()=>U.find(({id:e})=>e===f.recipe)??B),S=w(()=>f.address||G(N(b),n.client)),C=w(()=>n.client.clientId),O=w(()=>n.client.public?``:n.secret??`YOUR-CLIENT-SECRET`),{issuer:j}=d().site,M=w(()=>v(()=>ee(N(b),{issuer:j,address:N(S),clientId:N(C),clientSecret:N(O),upstream:f.upstream}))),I=w(()=>K(N(b),N(S),n.client)??[]),L=w(()=>v(()=>R(N(b),N(S))).value?.backchannelLogoutURI);t(e,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(e,t)=>{var a=nt(),o=r(a);E(o,21,()=>U,({id:e,name:t})=>e,(e,t)=>{let n=()=>N(t).id,r=()=>N(t).name;var i=oe(),a=P(i,!0),o={};_(()=>{y(a,r()),o!==(o=n())&&(i.value=(i.__value=o)??``)}),T(e,i)}),i(o),c(o);var d=u(o,2);{let e=w(()=>N(S)||N(b).exampleAddress);k(d,{get label(){return N(b).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return N(e)},get value(){return f.address},set value(e){f.address=e}})}var p=u(d,2),v=e=>{k(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return N(b).exampleUpstream},get value(){return f.upstream},set value(e){f.upstream=e}})};D(p,e=>{N(b).exampleUpstream&&e(v)});var C=u(p,2),j=e=>{var t=et(),a=r(t),o=e=>{g(e,{level:`warning`,children:(e,t)=>{var r=se(),a=u(l(r)),o=u(a);i(r),_(e=>{m(a,`href`,`/panel/clients/${n.client.id??``}?field=allowedRedirectURI`),y(o,` that this client does not have: ${e??``}`)},[()=>N(I).join(`, `)]),T(e,r)},$$slots:{default:!0}})};D(a,e=>{N(I).length>0&&e(o)});var c=u(a,2),d=e=>{var t=le(),a=r(t);g(a,{level:`warning`,children:(e,t)=>{var r=ce(),a=l(r),o=u(a);s(),i(r),_(()=>{y(a,`${N(b).name??``} can be told when someone is shut out. For that, copy the address below into `),m(o,`href`,`/panel/clients/${n.client.id??``}?field=backchannelLogoutURI`)}),T(e,r)},$$slots:{default:!0}});var o=u(a,2);A(o,{get label(){return`Address for telling ${N(b).name??``}`},get text(){return N(L)}}),T(e,t)};D(c,e=>{N(L)&&!n.client.backchannelLogoutURI&&e(d)});var f=u(c,2),p=e=>{var t=ue(),n=u(l(t)),r=P(n,!0);s(),i(t),_(()=>y(r,N(O))),T(e,t)};D(f,e=>{!n.secret&&!n.client.public&&e(p)});var h=u(f,2);ae(h,{get steps(){return N(M).value}});var v=u(h,4);E(v,20,()=>N(b).notes,e=>e,(e,t)=>{var n=de(),r=P(n,!0);_(()=>y(r,t)),T(e,n)}),i(v);var x=u(v,2);W(x,{get recipe(){return N(b)}}),T(e,t)},F=e=>{g(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=tt(),r=P(n,!0);_(()=>y(r,N(M).problem)),T(e,n)},$$slots:{default:!0}})};D(C,e=>{N(M).value?e(j):e(F,-1)}),x(`change`,o,()=>f.address=``),h(o,()=>f.recipe,e=>f.recipe=e),T(e,a)},$$slots:{default:!0}}),a()}S([`change`]);var X=(e,t)=>`--data-urlencode ${V(`${e}=${t}`)}`,Z=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function Q({issuer:e,clientId:t,clientSecret:n},r,i){return I(`curl -sS ${V(e+r)}`,X(`client_id`,t),n?X(`client_secret`,n):Z(`client_secret`,`CLIENT_SECRET`),...i)}function it(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[X(`grant_type`,`client_credentials`)];return t.length>0&&n.push(X(`scope`,t.join(` `))),e.resource&&n.push(X(`resource`,z(e.resource,`The site’s address`))),Q(e,`/oauth/token`,n)}var at=b(`and <code>CLIENT_SECRET</code>`,1),ot=b(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function st(e,n){o(n,!0);let{issuer:c}=d().site;t(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,t)=>{var a=ot(),o=r(a);{let e=w(()=>function(e){return Q(e,`/oauth/introspect`,[Z(`token`,`TOKEN`)])}({issuer:c,clientId:n.clientId,clientSecret:n.secret}));A(o,{label:`Command to check a token`,get text(){return N(e)}})}var d=u(o,2),f=u(l(d),3),p=e=>{var t=at();s(),T(e,t)};D(f,e=>{n.secret||e(p)}),s(5),i(d);var m=u(d,2);A(m,{label:`Public keys`,get text(){return`${c??``}/oauth/jwks`}}),s(2),T(e,a)},$$slots:{default:!0}}),a()}var ct=b(`<!> <!> <!>`,1);function lt(e,n){o(n,!0);let{issuer:i}=d().site;t(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${n.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var n=ct(),a=r(n);A(a,{label:`Device authorization endpoint`,get text(){return`${i??``}/oauth/device`}});var o=u(a,2);A(o,{label:`Token endpoint`,get text(){return`${i??``}/oauth/token`}});var s=u(o,2);A(s,{label:`Where people type the code`,get text(){return`${i??``}/device`}}),T(e,n)},$$slots:{default:!0}}),a()}var ut=b(`<p> </p>`),dt=b(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),en=b(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function tn(e,n){o(n,!0);let c=p({resource:``}),f=w(()=>v(()=>it({issuer:d().site.issuer,clientId:n.client.clientId,clientSecret:n.secret,allowedScope:n.client.allowedScope,resource:c.resource.trim()})));{let a=w(()=>n.client.lastTokenAt?`It last got one on ${M(n.client.lastTokenAt)}.`:`It has not got one yet.`);t(e,{title:`Get a token`,get help(){return N(a)},children:(e,t)=>{var a=en(),o=r(a),d=e=>{A(e,{label:`Command to get a token`,get text(){return N(f).value}})},p=e=>{g(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ut(),r=P(n,!0);_(()=>y(r,N(f).problem)),T(e,n)},$$slots:{default:!0}})};D(o,e=>{N(f).value?e(d):e(p,-1)});var m=u(o,2),h=l(m),v=e=>{var t=dt();s(2),T(e,t)};D(h,e=>{n.secret||e(v)}),s(5),i(m);var b=u(m,2);k(b,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return c.resource},set value(e){c.resource=e}}),T(e,a)},$$slots:{default:!0}})}a()}function nn(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=L(e);return`${t.origin} {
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
`}var $=b(`<button> </button>`),cn=b(`<p> </p> <!> <p class="help"> </p>`,1),ln=b(`<p>Type the app’s address to get the configuration.</p>`),un=b(`<p> </p>`),dn=b(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function er(e,n){o(n,!0);let s=[{name:`Caddy`,snippet:nn,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:on,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:sn,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:c,directAddress:l}=d().site,f=p({proxy:`Caddy`,app:``,latchkey:l}),h=w(()=>s.find(({name:e})=>e===f.proxy)??s[0]),b=w(()=>v(()=>N(h).snippet({issuer:c,site:n.site,app:f.app,latchkey:f.latchkey})));t(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${n.site??``}.`},children:(e,t)=>{var n=dn(),a=r(n);E(a,21,()=>s,({name:e})=>e,(e,t)=>{let n=()=>N(t).name;var r=$(),i=P(r,!0);_(()=>{m(r,`aria-pressed`,n()===N(h).name),y(i,n())}),x(`click`,r,()=>f.proxy=n()),T(e,r)}),i(a);var o=u(a,2);k(o,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return f.app},set value(e){f.app=e}});var c=u(o,2);k(c,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return f.latchkey},set value(e){f.latchkey=e}});var l=u(c,2),d=e=>{var t=cn(),n=r(t),i=P(n,!0),a=u(n,2);A(a,{get label(){return`${N(h).name??``} configuration`},get text(){return N(b).value}});var o=u(a,2),s=P(o,!0);_(()=>{y(i,N(h).where),y(s,N(h).tried)}),T(e,t)},p=e=>{g(e,{level:`info`,children:(e,t)=>{var n=ln();T(e,n)},$$slots:{default:!0}})},v=w(()=>f.app.trim()===``),S=e=>{g(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=un(),r=P(n,!0);_(()=>y(r,N(b).problem)),T(e,n)},$$slots:{default:!0}})};D(l,e=>{N(b).value?e(d):N(v)?e(p,1):e(S,-1)}),T(e,n)},$$slots:{default:!0}}),a()}S([`click`]);var tr=b(`<p> <a>turn on sign-in by code</a>.</p>`),nr=b(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function rr(e,t){o(t,!1),f(),ne(e,{tab:`Connect`,view:(e,t)=>{let r=()=>(t?.()).client,a=()=>(t?.()).reload,o=n(()=>ie(r())),c=n(()=>r().public?void 0:te.get(r().id)),d=n(()=>e=>!r().public&&r().allowedScope.includes(e));var f=nr(),p=l(f),h=e=>{er(e,{get site(){return r().protectedSite}})};D(p,e=>{N(o)===`site`&&e(h)});var v=u(p,2),b=e=>{re(e,{get client(){return r()},get reload(){return a()}})},x=w(()=>N(o)!==`site`||N(d)(`auth.client`)||N(d)(`auth.info`));D(v,e=>{N(x)&&e(b)});var S=u(v,2),C=e=>{rt(e,{get client(){return r()},get secret(){return N(c)}})};D(S,e=>{(N(o)===`web`||N(o)===`phone`)&&e(C)});var E=u(S,2),O=e=>{lt(e,{get clientId(){return r().clientId}})},k=e=>{g(e,{level:`warning`,children:(e,t)=>{var n=tr(),a=l(n),o=u(a);s(),i(n),_(()=>{y(a,`${r().name??``} has no redirect URI, and may not show a code. For a TV, `),m(o,`href`,`/panel/clients/${r().id??``}?field=allowDeviceGrant`)}),T(e,n)},$$slots:{default:!0}})};D(E,e=>{N(o)===`tv`&&r().allowDeviceGrant?e(O):N(o)===`tv`&&e(k,1)});var A=u(E,2),j=e=>{tn(e,{get client(){return r()},get secret(){return N(c)}})},M=w(()=>N(d)(`auth.client`));D(A,e=>{N(M)&&e(j)});var P=u(A,2),F=e=>{st(e,{get clientId(){return r().clientId},get secret(){return N(c)}})},I=w(()=>N(d)(`auth.info`));D(P,e=>{N(I)&&e(F)}),i(f),T(e,f)},$$slots:{view:!0}}),a()}export{rr as default};