import{A as e,At as t,Dn as n,En as r,Hn as i,Jn as a,Ln as o,Mn as s,Nn as c,P as l,Pn as u,Rn as d,Tn as f,Un as p,Vn as m,Vt as h,Wn as g,Xn as _,Yn as v,_n as y,ar as b,d as x,f as S,hn as C,ir as w,jn as T,kn as E,ln as D,m as O,nr as k,on as A,or as j,ot as M,qn as N,rr as P,tr as F,u as I,vn as L,xn as R,zn as z}from"./shared-4pbRYv_H.js";import{a as B,c as ee,i as V,l as H,n as U,o as te,r as W,s as G,t as ne,u as re}from"./LocalIssuer-Bmm56_mk.js";import{t as ie}from"./Tried-Dl12UKEH.js";import{n as ae,t as oe}from"./Credentials-BEhdCqmN.js";import{n as K}from"./kinds-BDDHPtiZ.js";import{n as q}from"./secrets-DBnzDmz1.js";function J(e,t){let[n=``]=t.allowedRedirectURI;return e===W?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function Y(e,t,n){return(S(()=>G(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}function se({levels:e=[],levelClaim:t},n){let r=(t||`groups`)===(n.levelClaim||`groups`);return e.every(e=>r&&n.levels.includes(e))}var ce=u(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),le=u(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),ue=u(`<ol class="stack"></ol>`);function de(e,t){var i=ue();f(i,21,()=>t.steps,r,(e,t,r)=>{var i=le(),o=N(i),l=N(o);l.textContent=r+1;var u=_(l);j(o);var d=_(o,2),h=e=>{O(e,{label:`Text for step ${r+1}`,get text(){return m(t).text}})},g=e=>{var r=c(),i=a(r);f(i,17,()=>m(t).fields,({label:e,value:t})=>e,(e,t)=>{let r=()=>m(t).label,i=()=>m(t).value;var o=c(),l=a(o),u=e=>{var t=ce(),a=N(t),o=v(a,!0),c=_(a,2),l=v(c,!0);j(t),p(()=>{T(o,r()),R(c,1,n([`badge`,i()?`good`:`plain`])),T(l,i()===``?`Leave empty`:i()?`Turn on`:`Turn off`)}),s(e,t)},d=e=>{O(e,{get label(){return r()},get text(){return i()}})};E(l,e=>{typeof i()==`boolean`||i()===``?e(u):e(d,-1)}),s(e,o)}),s(e,r)};E(d,e=>{`text`in m(t)?e(h):e(g,-1)}),j(i),p(()=>T(u,` ${m(t).where??``}`)),s(e,i)}),j(i),s(e,i)}var et=u(`<p>These settings need <a>redirect URIs</a> </p>`),tt=u(`<p>These settings read the <a>levels</a> </p>`),nt=u(`<p> <a>this app’s settings</a>.</p>`),rt=u(`<!> <!>`,1),it=u(`<p class="help">Put the secret wherever <code> </code> stands.</p>`),at=u(`<li> </li>`),ot=u(`<!> <!> <!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),st=u(`<p> </p>`),ct=u(`<option> </option>`),lt=u(`<!> <details><summary>Another recipe or address</summary> <div class="stack"><select class="input" aria-label="Recipe"></select> <!> <!></div></details>`,1);function ut(e,n){w(n,!0);let r=M({recipe:i(()=>function(e){return U.find(t=>Y(t,J(t,e),e)?.length===0)??W}(n.client).id),address:``,upstream:``}),o=k(()=>U.find(({id:e})=>e===r.recipe)??W),c=k(()=>r.address||J(m(o),n.client)),u=k(()=>n.client.clientId),d=k(()=>n.client.public?``:n.secret??`YOUR-CLIENT-SECRET`),{issuer:g}=h().site,D=k(()=>S(()=>te(m(o),{issuer:g,address:m(c),clientId:m(u),clientSecret:m(d),upstream:r.upstream}))),A=k(()=>Y(m(o),m(c),n.client)??[]),F=k(()=>S(()=>G(m(o),m(c))).value?.backchannelLogoutURI),I=i(()=>m(D).problem!==void 0);l(e,{title:`Set up the app`,get help(){return`By the recipe “${m(o).name??``}”.`},children:(e,i)=>{var l=lt(),u=a(l),h=e=>{var r=ot(),i=a(r),c=e=>{t(e,{level:`warning`,children:(e,t)=>{var r=et(),i=_(N(r)),a=_(i);j(r),p(e=>{C(i,`href`,`/panel/clients/${n.client.id??``}?field=allowedRedirectURI`),T(a,` that this app does not have: ${e??``}`)},[()=>m(A).join(`, `)]),s(e,r)},$$slots:{default:!0}})};E(i,e=>{m(A).length>0&&e(c)});var l=_(i,2),u=e=>{t(e,{level:`warning`,children:(e,t)=>{var r=tt(),i=_(N(r)),a=_(i);j(r),p(e=>{C(i,`href`,`/panel/clients/${n.client.id??``}?field=levels`),T(a,` ${e??``} from the claim ${m(o).levelClaim??`groups`??``}. Enter them and
          choose its admin before you paste.`)},[()=>m(o).levels?.join(`, `)]),s(e,r)},$$slots:{default:!0}})},h=k(()=>!se(m(o),n.client));E(l,e=>{m(h)&&e(u)});var g=_(l,2),y=e=>{var r=rt(),i=a(r);t(i,{level:`warning`,children:(e,t)=>{var r=nt(),i=N(r),a=_(i);b(),j(r),p(()=>{T(i,`${m(o).name??``} can be told when someone is shut out. For that, copy the address below into `),C(a,`href`,`/panel/clients/${n.client.id??``}?field=backchannelLogoutURI`)}),s(e,r)},$$slots:{default:!0}});var c=_(i,2);O(c,{get label(){return`Address for telling ${m(o).name??``}`},get text(){return m(F)}}),s(e,r)};E(g,e=>{m(F)&&!n.client.backchannelLogoutURI&&e(y)});var x=_(g,2),S=e=>{var t=it(),n=_(N(t)),r=v(n,!0);b(),j(t),p(()=>T(r,m(d))),s(e,t)};E(x,e=>{!n.secret&&!n.client.public&&e(S)});var w=_(x,2);de(w,{get steps(){return m(D).value}});var M=_(w,4);f(M,20,()=>m(o).notes,e=>e,(e,t)=>{var n=at(),r=v(n,!0);p(()=>T(r,t)),s(e,n)}),j(M);var P=_(M,2);ie(P,{get recipe(){return m(o)}}),s(e,r)},g=e=>{t(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=st(),r=v(n,!0);p(()=>T(r,m(D).problem)),s(e,n)},$$slots:{default:!0}})};E(u,e=>{m(D).value?e(h):e(g,-1)});var S=_(u,2),w=_(N(S),2),M=N(w);f(M,21,()=>U,({id:e,name:t})=>e,(e,t)=>{let n=()=>m(t).id,r=()=>m(t).name;var i=ct(),a=v(i,!0),o={};p(()=>{T(a,r()),o!==(o=n())&&(i.value=(i.__value=o)??``)}),s(e,i)}),j(M),L(M);var P=_(M,2);{let e=k(()=>m(c)||m(o).exampleAddress);x(P,{get label(){return m(o).addressLabel},help:`Only fills in the settings above.`,get placeholder(){return m(e)},get value(){return r.address},set value(e){r.address=e}})}var R=_(P,2),B=e=>{x(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return m(o).exampleUpstream},get value(){return r.upstream},set value(e){r.upstream=e}})};E(R,e=>{m(o).exampleUpstream&&e(B)}),j(w),j(S),p(()=>S.open=I),z(`change`,M,()=>r.address=``),y(M,()=>r.recipe,e=>r.recipe=e),s(e,l)},$$slots:{default:!0}}),P()}d([`change`]);var X=(e,t)=>`--data-urlencode ${H(`${e}=${t}`)}`,Z=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function Q({issuer:e,clientId:t,clientSecret:n},r,i){return ee(`curl -sS ${H(e+r)}`,X(`client_id`,t),n?X(`client_secret`,n):Z(`client_secret`,`CLIENT_SECRET`),...i)}function dt(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[X(`grant_type`,`client_credentials`)];return t.length>0&&n.push(X(`scope`,t.join(` `))),e.resource&&n.push(X(`resource`,re(e.resource,`The site’s address`))),Q(e,`/oauth/token`,n)}var en=u(`and <code>CLIENT_SECRET</code>`,1),tn=u(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function nn(e,t){w(t,!0);let{issuer:n}=h().site;l(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,r)=>{var i=tn(),o=a(i);{let e=k(()=>function(e){return Q(e,`/oauth/introspect`,[Z(`token`,`TOKEN`)])}({issuer:n,clientId:t.clientId,clientSecret:t.secret}));O(o,{label:`Command to check a token`,get text(){return m(e)}})}var c=_(o,2),l=_(N(c),3),u=e=>{var t=en();b(),s(e,t)};E(l,e=>{t.secret||e(u)}),b(5),j(c);var d=_(c,2);O(d,{label:`Public keys`,get text(){return`${n??``}/oauth/jwks`}}),b(2),s(e,i)},$$slots:{default:!0}}),P()}var rn=u(`<!> <!> <!>`,1);function an(e,t){w(t,!0);let{issuer:n}=h().site;l(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${t.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var r=rn(),i=a(r);O(i,{label:`Device authorization endpoint`,get text(){return`${n??``}/oauth/device`}});var o=_(i,2);O(o,{label:`Token endpoint`,get text(){return`${n??``}/oauth/token`}});var c=_(o,2);O(c,{label:`Where people type the code`,get text(){return`${n??``}/device`}}),s(e,r)},$$slots:{default:!0}}),P()}var on=u(`<p> </p>`),sn=u(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),cn=u(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function ln(e,n){w(n,!0);let r=M({resource:``}),i=k(()=>S(()=>dt({issuer:h().site.issuer,clientId:n.client.clientId,clientSecret:n.secret,allowedScope:n.client.allowedScope,resource:r.resource.trim()})));l(e,{title:`Get a token`,children:(e,o)=>{var c=cn(),l=a(c),u=e=>{O(e,{label:`Command to get a token`,get text(){return m(i).value}})},d=e=>{t(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=on(),r=v(n,!0);p(()=>T(r,m(i).problem)),s(e,n)},$$slots:{default:!0}})};E(l,e=>{m(i).value?e(u):e(d,-1)});var f=_(l,2),h=N(f),g=e=>{var t=sn();b(2),s(e,t)};E(h,e=>{n.secret||e(g)}),b(5),j(f);var y=_(f,2);x(y,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return r.resource},set value(e){r.resource=e}}),s(e,c)},$$slots:{default:!0}}),P()}function un(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=B(e);return`${t.origin} {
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
`}var dn=`
    proxy_ssl_server_name on;
    proxy_ssl_verify on;
    proxy_ssl_verify_depth 4;
    proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;function er(e){let t=e.replace(`-`,`_`),n=t.toLowerCase();return`
    auth_request_set $latchkey_${n} $upstream_http_${n};
    proxy_set_header ${e} $latchkey_${n};
    proxy_set_header ${t} "";`}function tr(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=B(e);return`# Inside the server block of ${t.origin}, in place of its "location /".
# Any other location in that block stays unprotected.
location / {
    auth_request /.latchkey/check;
    auth_request_set $latchkey_location $upstream_http_location;
    auth_request_set $latchkey_cookie $upstream_http_set_cookie;
    error_page 401 = @latchkey_sign_in;
    # auth_request drops the text of a refusal, so these fetch it again.
    error_page 403 /.latchkey/check;
    error_page 500 =503 /.latchkey/check;

    # These replace a visitor's own headers, in either spelling, even when empty.${V.map(er).join(``)}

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
    proxy_pass ${a}/forward-auth;${a.startsWith(`https:`)?dn:``}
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
`}function nr(e){let{site:t,siteScheme:n,app:r,latchkey:i}=B(e),a=`latchkey-${t.host.replace(/[^a-z0-9-]/g,`_`)}`,o=t.hostname.replace(/[[\]]/g,``),s=n===`https`?`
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
`}var rr=u(`<button> </button>`),ir=u(`<p> </p> <!> <p class="help"> </p>`,1),ar=u(`<p>Type the app’s address to get the configuration.</p>`),or=u(`<p> </p>`),$=u(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function sr(e,n){w(n,!0);let r=A(n,`upstream`,3,``),o=[{name:`Caddy`,snippet:un,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:tr,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:nr,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:c,directAddress:u}=h().site,d=M({proxy:`Caddy`,app:i(()=>r()),latchkey:u}),g=k(()=>o.find(({name:e})=>e===d.proxy)??o[0]),y=k(()=>S(()=>m(g).snippet({issuer:c,site:n.site,app:d.app,latchkey:d.latchkey})));l(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${n.site??``}.`},children:(e,n)=>{var r=$(),i=a(r);f(i,21,()=>o,({name:e})=>e,(e,t)=>{let n=()=>m(t).name;var r=rr(),i=v(r,!0);p(()=>{C(r,`aria-pressed`,n()===m(g).name),T(i,n())}),z(`click`,r,()=>d.proxy=n()),s(e,r)}),j(i);var c=_(i,2);x(c,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return d.app},set value(e){d.app=e}});var l=_(c,2);x(l,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return d.latchkey},set value(e){d.latchkey=e}});var u=_(l,2),h=e=>{var t=ir(),n=a(t),r=v(n,!0),i=_(n,2);O(i,{get label(){return`${m(g).name??``} configuration`},get text(){return m(y).value}});var o=_(i,2),c=v(o,!0);p(()=>{T(r,m(g).where),T(c,m(g).tried)}),s(e,t)},b=e=>{t(e,{level:`info`,children:(e,t)=>{var n=ar();s(e,n)},$$slots:{default:!0}})},S=k(()=>d.app.trim()===``),w=e=>{t(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=or(),r=v(n,!0);p(()=>T(r,m(y).problem)),s(e,n)},$$slots:{default:!0}})};E(u,e=>{m(y).value?e(h):m(S)?e(b,1):e(w,-1)}),s(e,r)},$$slots:{default:!0}}),P()}d([`click`]);var cr=u(`<p><strong> </strong> <!>.</p>`),lr=u(`<a target="_blank" rel="noreferrer"> </a> and sign in.`,1),ur=u(`<div class="card waiting svelte-rz98dy"><span class="mark plain"><!></span> <p class="grow"><strong class="svelte-rz98dy">Waiting for the first <span class="svelte-rz98dy"> </span></strong> <small>Set it up as below, then <!></small></p></div>`),dr=u(`<a class="button"> </a>`),ei=u(`<p><strong> </strong> <small><!></small></p> <p> </p> <div class="buttons"><!> <a class="button">See the details</a></div>`,1),ti=u(`<section class="stack tight" aria-label="Does it work?" aria-live="polite"><!> <!></section>`);function ni(n,r){w(r,!0);let i=k(()=>r.status.worked),c=k(()=>r.status.refusal),l=k(()=>K(r.client)),u=k(()=>r.client.protectedSite||r.client.homeURL),d={device:{awaited:`token`,done:`It got a token`},api:{awaited:`token check`,done:`It checked a token`}},h=k(()=>d[m(l)]),y=k(()=>m(i)?.who?`${m(i).who} signed in`:m(h)?.done??`It was used`),x=k(()=>m(i)?`One try since was refused`:`It was refused`),S=k(()=>m(i)!==void 0&&m(c)===void 0);g(()=>{if(m(S))return;let e=setInterval(()=>document.hidden||r.look(),2e3);return()=>clearInterval(e)});var D=ti(),O=N(D),A=n=>{t(n,{level:`good`,children:(t,n)=>{var r=cr(),a=N(r),o=v(a,!0),l=_(a),u=_(l);e(u,{get at(){return m(i).at}}),b(),j(r),p(()=>{T(o,m(c)?`It has worked.`:`It works.`),T(l,` ${m(y)??``} `)}),s(t,r)},$$slots:{default:!0}})},M=e=>{var t=ur(),n=N(t),i=N(n);I(i,{size:18}),j(n);var c=_(n,2),l=N(c),d=_(N(l)),f=v(d);j(l);var g=_(l,2),y=_(N(g)),x=e=>{var t=lr(),n=a(t),i=v(n);b(),p(()=>{C(n,`href`,m(u)),T(i,`open ${r.client.name??``}`)}),s(e,t)},S=e=>{var t=o(`try it.`);s(e,t)};E(y,e=>{m(u)&&!m(h)?e(x):e(S,-1)}),j(g),j(c),j(t),p(()=>T(f,`${m(h)?.awaited??`sign-in`??``}…`)),s(e,t)};E(O,e=>{m(i)?e(A):m(c)||e(M,1)});var F=_(O,2),L=n=>{t(n,{level:`warning`,children:(t,n)=>{var r=ei(),i=a(r),o=N(i),l=v(o),u=_(o,2),d=N(u);e(d,{get at(){return m(c).at}}),j(u),j(i);var h=_(i,2),g=v(h,!0),y=_(h,2),b=N(y);f(b,17,()=>m(c).certain?m(c).cures:[],({label:e,path:t})=>t,(e,t)=>{let n=()=>m(t).label,r=()=>m(t).path;var i=dr(),a=v(i,!0);p(()=>{C(i,`href`,`/panel${r()??``}`),T(a,n())}),s(e,i)});var S=_(b,2);j(y),p(()=>{T(l,`${(m(c).certain?m(x):`Something was refused, perhaps this app`)??``}:
          ${m(c).title??``}.`),T(g,m(c).why),C(S,`href`,`/panel/activity/${m(c).id??``}`)}),s(t,r)},$$slots:{default:!0}})};E(F,e=>{m(c)&&e(L)}),j(D),s(n,D),P()}var ri=u(`<p> <a>turn on sign-in by code</a>.</p>`),ii=u(`<div class="stack narrow"><!> <!> <!> <!> <!> <!> <!> <!></div>`);function ai(e,n){w(n,!1),D(),ae(e,{tab:`Connect`,view:(e,n)=>{let r=()=>(n?.()).client,i=()=>(n?.()).reload,a=()=>(n?.()).status,o=()=>(n?.()).look,c=F(()=>K(r())),l=F(()=>r().public?void 0:q.get(r().id)),u=F(()=>e=>!r().public&&r().allowedScope.includes(e));var d=ii(),f=N(d);ni(f,{get client(){return r()},get status(){return a()},get look(){return o()}});var h=_(f,2);ne(h,{});var g=_(h,2),v=e=>{sr(e,{get site(){return r().protectedSite}})};E(g,e=>{m(c)===`site`&&e(v)});var y=_(g,2),x=e=>{oe(e,{get client(){return r()},get reload(){return i()},get status(){return a()}})},S=k(()=>m(c)!==`site`||m(u)(`auth.client`)||m(u)(`auth.info`));E(y,e=>{m(S)&&e(x)});var w=_(y,2),D=e=>{ut(e,{get client(){return r()},get secret(){return m(l)}})};E(w,e=>{(m(c)===`web`||m(c)===`phone`)&&e(D)});var O=_(w,2),A=e=>{an(e,{get clientId(){return r().clientId}})},M=e=>{t(e,{level:`warning`,children:(e,t)=>{var n=ri(),i=N(n),a=_(i);b(),j(n),p(()=>{T(i,`${r().name??``} has no redirect URI, and may not show a code. For a TV, `),C(a,`href`,`/panel/clients/${r().id??``}?field=allowDeviceGrant`)}),s(e,n)},$$slots:{default:!0}})};E(O,e=>{m(c)===`tv`&&r().allowDeviceGrant?e(A):m(c)===`tv`&&e(M,1)});var P=_(O,2),I=e=>{ln(e,{get client(){return r()},get secret(){return m(l)}})},L=k(()=>m(u)(`auth.client`));E(P,e=>{m(L)&&e(I)});var R=_(P,2),z=e=>{nn(e,{get clientId(){return r().clientId},get secret(){return m(l)}})},B=k(()=>m(u)(`auth.info`));E(R,e=>{m(B)&&e(z)}),j(d),s(e,d)},$$slots:{view:!0}}),P()}export{ai as default};