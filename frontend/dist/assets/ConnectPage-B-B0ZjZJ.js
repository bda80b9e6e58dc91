import{Cn as e,En as t,Gt as n,It as r,Jt as i,O as a,Qt as o,Sn as s,Tn as c,Ut as l,Vt as u,Wt as d,Xt as f,Yt as p,_n as m,a as h,at as g,c as _,cn as v,dn as y,dt as b,en as x,fn as S,gn as C,hn as w,mn as T,nn as E,o as D,q as O,rn as k,sn as A,tn as j,un as M,vt as N,wn as P,xn as F}from"./shared-C5tUK5o0.js";import{a as I,i as ee,n as L,o as R,r as te,s as z,t as B}from"./apps-2X69Mzah.js";import{t as ne}from"./Tried-DdUUJduv.js";import{n as re}from"./client-CkS_Vw7w.js";import{n as ie,t as ae}from"./Credentials-B637F0G3.js";import{n as oe}from"./kinds-7PwjfStT.js";function V(e,t){let[n=``]=t.allowedRedirectURI;return e===L?n:t.homeURL||(/^https?:\/\/[^/]+/.exec(n)?.[0]??``)}function H(e,t,n){return(D(()=>ee(e,t)).value?.allowedRedirectURI)?.filter(e=>!n.allowedRedirectURI.includes(e))}var U=k(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),W=k(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),G=k(`<ol class="stack"></ol>`);function K(e,r){var a=G();i(a,21,()=>r.steps,p,(e,r,a)=>{var s=W(),c=T(s),l=T(c);l.textContent=a+1;var u=m(l);t(c);var d=m(c,2),p=e=>{_(e,{label:`Text for step ${a+1}`,get text(){return M(r).text}})},h=e=>{var a=E(),s=w(a);i(s,17,()=>M(r).fields,({label:e,value:t})=>e,(e,r)=>{let i=()=>M(r).label,a=()=>M(r).value;var s=E(),c=w(s),l=e=>{var r=U(),o=T(r),s=C(o,!0),c=m(o,2),l=C(c,!0);t(r),S(()=>{x(s,i()),n(c,1,f([`badge`,a()?`good`:`plain`])),x(l,a()===``?`Leave empty`:a()?`Turn on`:`Turn off`)}),j(e,r)},u=e=>{_(e,{get label(){return i()},get text(){return a()}})};o(c,e=>{typeof a()==`boolean`||a()===``?e(l):e(u,-1)}),j(e,s)}),j(e,a)};o(d,e=>{`text`in M(r)?e(p):e(h,-1)}),t(s),S(()=>x(u,` ${M(r).where??``}`)),j(e,s)}),t(a),j(e,a)}var q=k(`<option> </option>`),se=k(`<p>These settings need <a>redirect URIs</a> </p>`),ce=k(`<p class="help">Put the client’s secret wherever <code> </code> stands.</p>`),le=k(`<li> </li>`),ue=k(`<!> <!> <!> <h3>Good to know</h3> <ul class="points help"></ul> <!>`,1),de=k(`<p> </p>`),et=k(`<select class="input" aria-label="Recipe"></select> <!> <!> <!>`,1);function tt(n,r){P(r,!0);let f=O({recipe:y(()=>function(e){return B.find(t=>H(t,V(t,e),e)?.length===0)??L}(r.client).id),address:``,upstream:``}),p=s(()=>B.find(({id:e})=>e===f.recipe)??L),g=s(()=>f.address||V(M(p),r.client)),_=s(()=>r.client.clientId),E=s(()=>r.client.public?``:r.secret??`YOUR-CLIENT-SECRET`),{issuer:k}=N().site,A=s(()=>D(()=>te(M(p),{issuer:k,address:M(g),clientId:M(_),clientSecret:M(E),upstream:f.upstream}))),F=s(()=>H(M(p),M(g),r.client)??[]);a(n,{title:`Set up the app`,help:`What to enter on the app’s side.`,children:(e,n)=>{var a=et(),_=w(a);i(_,21,()=>B,({id:e,name:t})=>e,(e,t)=>{let n=()=>M(t).id,r=()=>M(t).name;var i=q(),a=C(i,!0),o={};S(()=>{x(a,r()),o!==(o=n())&&(i.value=(i.__value=o)??``)}),j(e,i)}),t(_),d(_);var y=m(_,2);{let e=s(()=>M(g)||M(p).exampleAddress);h(y,{get label(){return M(p).addressLabel},help:`Only fills in the settings below.`,get placeholder(){return M(e)},get value(){return f.address},set value(e){f.address=e}})}var D=m(y,2),O=e=>{h(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return M(p).exampleUpstream},get value(){return f.upstream},set value(e){f.upstream=e}})};o(D,e=>{M(p).exampleUpstream&&e(O)});var k=m(D,2),N=e=>{var n=ue(),a=w(n),s=e=>{b(e,{level:`warning`,children:(e,n)=>{var i=se(),a=m(T(i)),o=m(a);t(i),S(e=>{u(a,`href`,`/panel/clients/${r.client.id??``}?field=allowedRedirectURI`),x(o,` that this client does not have: ${e??``}`)},[()=>M(F).join(`, `)]),j(e,i)},$$slots:{default:!0}})};o(a,e=>{M(F).length>0&&e(s)});var l=m(a,2),d=e=>{var n=ce(),r=m(T(n)),i=C(r,!0);c(),t(n),S(()=>x(i,M(E))),j(e,n)};o(l,e=>{!r.secret&&!r.client.public&&e(d)});var f=m(l,2);K(f,{get steps(){return M(A).value}});var h=m(f,4);i(h,20,()=>M(p).notes,e=>e,(e,t)=>{var n=le(),r=C(n,!0);S(()=>x(r,t)),j(e,n)}),t(h);var g=m(h,2);ne(g,{get recipe(){return M(p)}}),j(e,n)},P=e=>{b(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=de(),r=C(n,!0);S(()=>x(r,M(A).problem)),j(e,n)},$$slots:{default:!0}})};o(k,e=>{M(A).value?e(N):e(P,-1)}),v(`change`,_,()=>f.address=``),l(_,()=>f.recipe,e=>f.recipe=e),j(e,a)},$$slots:{default:!0}}),e()}A([`change`]);var J=(e,t)=>`--data-urlencode ${R(`${e}=${t}`)}`,Y=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function X({issuer:e,clientId:t,clientSecret:n},r,i){return I(`curl -sS ${R(e+r)}`,J(`client_id`,t),n?J(`client_secret`,n):Y(`client_secret`,`CLIENT_SECRET`),...i)}function nt(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[J(`grant_type`,`client_credentials`)];return t.length>0&&n.push(J(`scope`,t.join(` `))),e.resource&&n.push(J(`resource`,z(e.resource,`The site’s address`))),X(e,`/oauth/token`,n)}var rt=k(`and <code>CLIENT_SECRET</code>`,1),it=k(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function at(n,r){P(r,!0);let{issuer:i}=N().site;a(n,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,n)=>{var a=it(),l=w(a);{let e=s(()=>function(e){return X(e,`/oauth/introspect`,[Y(`token`,`TOKEN`)])}({issuer:i,clientId:r.clientId,clientSecret:r.secret}));_(l,{label:`Command to check a token`,get text(){return M(e)}})}var u=m(l,2),d=m(T(u),3),f=e=>{var t=rt();c(),j(e,t)};o(d,e=>{r.secret||e(f)}),c(5),t(u);var p=m(u,2);_(p,{label:`Public keys`,get text(){return`${i??``}/oauth/jwks`}}),c(2),j(e,a)},$$slots:{default:!0}}),e()}var ot=k(`<!> <!> <!>`,1);function st(t,n){P(n,!0);let{issuer:r}=N().site;a(t,{title:`Sign in by code`,get help(){return`The device asks for a code as ${n.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var n=ot(),i=w(n);_(i,{label:`Device authorization endpoint`,get text(){return`${r??``}/oauth/device`}});var a=m(i,2);_(a,{label:`Token endpoint`,get text(){return`${r??``}/oauth/token`}});var o=m(a,2);_(o,{label:`Where people type the code`,get text(){return`${r??``}/device`}}),j(e,n)},$$slots:{default:!0}}),e()}var ct=k(`<p> </p>`),lt=k(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),ut=k(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function dt(n,r){P(r,!0);let i=O({resource:``}),l=s(()=>D(()=>nt({issuer:N().site.issuer,clientId:r.client.clientId,clientSecret:r.secret,allowedScope:r.client.allowedScope,resource:i.resource.trim()})));{let e=s(()=>r.client.lastTokenAt?`It last got one on ${g(r.client.lastTokenAt)}.`:`It has not got one yet.`);a(n,{title:`Get a token`,get help(){return M(e)},children:(e,n)=>{var a=ut(),s=w(a),u=e=>{_(e,{label:`Command to get a token`,get text(){return M(l).value}})},d=e=>{b(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=ct(),r=C(n,!0);S(()=>x(r,M(l).problem)),j(e,n)},$$slots:{default:!0}})};o(s,e=>{M(l).value?e(u):e(d,-1)});var f=m(s,2),p=T(f),g=e=>{var t=lt();c(2),j(e,t)};o(p,e=>{r.secret||e(g)}),c(5),t(f);var v=m(f,2);h(v,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return i.resource},set value(e){i.resource=e}}),j(e,a)},$$slots:{default:!0}})}e()}var Z=[`Remote-User`,`Remote-Name`,`Remote-Email`,`Remote-Groups`];function Q(e){let t=new URL(z(e.site,`The site’s address`));return{site:t,siteScheme:t.protocol.slice(0,-1),issuerHost:new URL(e.issuer).host,app:z(e.app,`The app’s address`),latchkey:z(e.latchkey?.trim()||e.issuer,`Latchkey’s address`)}}function en(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=Q(e);return`${t.origin} {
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
`}var an=k(`<button> </button>`),on=k(`<p> </p> <!> <p class="help"> </p>`,1),sn=k(`<p>Type the app’s address to get the configuration.</p>`),cn=k(`<p> </p>`),ln=k(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function un(n,r){P(r,!0);let c=[{name:`Caddy`,snippet:en,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:rn,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:$,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:l,directAddress:d}=N().site,f=O({proxy:`Caddy`,app:``,latchkey:d}),p=s(()=>c.find(({name:e})=>e===f.proxy)??c[0]),g=s(()=>D(()=>M(p).snippet({issuer:l,site:r.site,app:f.app,latchkey:f.latchkey})));a(n,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${r.site??``}.`},children:(e,n)=>{var r=ln(),a=w(r);i(a,21,()=>c,({name:e})=>e,(e,t)=>{let n=()=>M(t).name;var r=an(),i=C(r,!0);S(()=>{u(r,`aria-pressed`,n()===M(p).name),x(i,n())}),v(`click`,r,()=>f.proxy=n()),j(e,r)}),t(a);var l=m(a,2);h(l,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return f.app},set value(e){f.app=e}});var d=m(l,2);h(d,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return f.latchkey},set value(e){f.latchkey=e}});var y=m(d,2),T=e=>{var t=on(),n=w(t),r=C(n,!0),i=m(n,2);_(i,{get label(){return`${M(p).name??``} configuration`},get text(){return M(g).value}});var a=m(i,2),o=C(a,!0);S(()=>{x(r,M(p).where),x(o,M(p).tried)}),j(e,t)},E=e=>{b(e,{level:`info`,children:(e,t)=>{var n=sn();j(e,n)},$$slots:{default:!0}})},D=s(()=>f.app.trim()===``),O=e=>{b(e,{level:`warning`,alert:!0,children:(e,t)=>{var n=cn(),r=C(n,!0);S(()=>x(r,M(g).problem)),j(e,n)},$$slots:{default:!0}})};o(y,e=>{M(g).value?e(T):M(D)?e(E,1):e(O,-1)}),j(e,r)},$$slots:{default:!0}}),e()}A([`click`]);var dn=k(`<div class="stack narrow"><!> <!> <!> <!> <!> <!></div>`);function er(n,i){P(i,!1),r(),ie(n,{tab:`Connect`,view:(e,n)=>{let r=()=>(n?.()).client,i=()=>(n?.()).reload,a=F(()=>oe(r())),c=F(()=>r().public?void 0:re.get(r().id)),l=F(()=>e=>!r().public&&r().allowedScope.includes(e));var u=dn(),d=T(u),f=e=>{un(e,{get site(){return r().protectedSite}})};o(d,e=>{M(a)===`site`&&e(f)});var p=m(d,2);ae(p,{get client(){return r()},get reload(){return i()}});var h=m(p,2),g=e=>{tt(e,{get client(){return r()},get secret(){return M(c)}})};o(h,e=>{(M(a)===`web`||M(a)===`phone`)&&e(g)});var _=m(h,2),v=e=>{st(e,{get clientId(){return r().clientId}})};o(_,e=>{M(a)===`tv`&&e(v)});var y=m(_,2),b=e=>{dt(e,{get client(){return r()},get secret(){return M(c)}})},x=s(()=>M(l)(`auth.client`));o(y,e=>{M(x)&&e(b)});var S=m(y,2),C=e=>{at(e,{get clientId(){return r().clientId},get secret(){return M(c)}})},w=s(()=>M(l)(`auth.info`));o(S,e=>{M(w)&&e(C)}),t(u),j(e,u)},$$slots:{view:!0}}),e()}export{er as default};