import{$ as e,$n as t,$t as n,An as r,F as i,Fn as a,Gn as o,Hn as s,In as c,J as l,Jn as u,Jt as d,Kn as f,Ln as p,Mn as m,Mt as h,Nn as g,Nt as _,Qn as v,Qt as y,Rn as b,S as x,Sn as S,Tn as C,Un as w,Ut as T,Vn as E,Vt as D,Wt as O,X as k,Zn as A,ar as j,cr as M,ct as N,dr as P,en as F,er as I,f as L,h as R,j as z,jn as B,kn as V,lr as H,mn as ee,nr as U,or as W,p as G,pn as te,pt as K,qn as q,rr as J,sr as Y,st as X,tr as ne,un as re,ur as Z,ut as ie,xn as ae,yn as Q}from"./shared-C0JwQraN.js";import{n as oe,t as se}from"./people-B3s1qSEA.js";import{a as ce,d as le,f as ue,i as de,l as et,m as tt,o as nt,r as rt,t as it,u as at}from"./LocalIssuer-CgMtlcw5.js";import{a as ot,c as st,i as ct,l as lt,n as ut,o as dt,s as en,t as tn,u as nn}from"./Tried-BQr1w0lO.js";import{i as rn,n as an}from"./secrets-DAYCo4Uz.js";import{n as on,t as sn}from"./Credentials-CzL1Jjvd.js";import{n as cn}from"./kinds-C1KRukie.js";var ln=b(`<!> <p class="help">If they have signed in there through Latchkey before, the app may keep them in the account that
    they got then.</p>`,1);function un(e,t){M(t,!0);let n=W(()=>t.accounts.claim),r=W(()=>t.accounts.help),i=W(()=>lt[o(n)]),a=W(()=>o(i).noun),s=W(()=>o(i).inputmode),l=J(ne(f(()=>nn(t.person,t.client.clientId,o(n)))));ie(e,{get title(){return`${t.person.name??``} at ${t.client.name??``}`},action:`Save`,onsubmit:async function(){let{apps:e}=await D(`/users/${t.person.id}`),r={...e?.[t.client.clientId]?.claims,[o(n)]:o(l).trim()||void 0};await T(`PUT`,`/access/${t.person.id}/${t.client.id}`,{claims:r}),await t.reload(),y(`Saved for ${t.person.name} at ${t.client.name}.`),t.onclose()},get onclose(){return t.onclose},children:(e,t)=>{var n=ln(),i=v(n);x(i,{name:`claims`,get label(){return`Their ${o(a)??``} there`},get help(){return o(r)},placeholder:`Empty if they have no account`,get inputmode(){return o(s)},get value(){return o(l)},set value(e){U(l,e,!0)}}),H(2),c(e,n)},$$slots:{default:!0}}),Y()}var dn=b(`<li><p class="grow"><bdi> </bdi> <small> </small></p> <button class="button quiet">Change <span class="unseen"> </span></button></li>`),er=b(`<li class="help"> </li>`),tr=b(`<section class="card tight" aria-label="Accounts that exist already"><details class="svelte-1f6n82"><summary> </summary> <div class="stack tight"><p class="help"> </p> <!> <ul class="rows"></ul> <!></div></details> <!> <p class="help svelte-1f6n82" role="status"><!></p></section> <!>`,1);function nr(n,r){M(r,!0);let i=W(()=>lt[r.accounts.claim]),s=W(()=>o(i).noun),u=e=>nn(e,r.client.clientId,r.accounts.claim),d=W(()=>r.people.filter(e=>u(e)||tt(e,r.client,e.apps?.[r.client.clientId]?.allowed))),p=W(()=>o(d).filter(e=>!u(e))),m=J(``),h=J(1),_=W(()=>e(o(d),o(m),e=>`${e.name} ${e.username} ${u(e)}`)),y=f(()=>r.hasAccounts),b=J(ne(y)),x=J(void 0);var S=tr(),C=v(S),T=A(C),D=A(T),O=t(D,!0),j=I(D,2),N=A(j),P=t(N),F=I(N,2),L=e=>{l(e,{label:`Find a person`,oninput:()=>U(h,1),get value(){return o(m)},set value(e){U(m,e,!0)}})};g(F,e=>{o(d).length>10&&e(L)});var R=I(F,2);V(R,21,()=>oe(o(_),o(h),10),e=>e.id,(e,n)=>{var r=dn(),i=A(r),l=A(i),d=t(l,!0),f=I(l,2),p=t(f,!0);Z(i);var m=I(i,2),h=I(A(m)),g=t(h);Z(m),Z(r),q(e=>{a(d,o(n).name),a(p,e),a(g,`${o(s)??``} of ${o(n).name??``}`)},[()=>u(o(n))||`None given`]),w(`click`,m,()=>U(x,o(n))),c(e,r)},e=>{var n=er(),r=t(n);q(()=>a(r,`Nobody${o(m)?` matches`:` gets it yet`}.`)),c(e,n)}),Z(R);var z=I(R,2);k(z,{get page(){return o(h)},size:10,get total(){return o(_).length},onturn:e=>U(h,e,!0),inPlace:!0}),Z(j),Z(T);var B=I(T,2),H=e=>{st(e,{get people(){return o(p)},get app(){return r.client.name},get claim(){return r.accounts.claim}})};g(B,e=>{r.hasAccounts&&e(H)});var G=I(B,2),te=A(G),K=e=>{var t=E();q(()=>a(t,`This may have changed the settings below. Check that ${r.client.name??``} has them as they are now.`)),c(e,t)};g(te,e=>{r.hasAccounts!==y&&e(K)}),Z(G),Z(C);var X=I(C,2),re=e=>{un(e,{get client(){return r.client},get reload(){return r.reload},get accounts(){return r.accounts},get person(){return o(x)},onclose:()=>U(x,void 0)})};g(X,e=>{o(x)&&e(re)}),q(()=>{a(O,r.hasAccounts?`What people are called there`:`Do people have accounts there already?`),a(P,`Someone keeps their account if you give the ${o(s)??``} that they have there.`)}),ee(`open`,`toggle`,T,e=>U(b,e),()=>o(b)),c(n,S),Y()}s([`click`]);var rr={allowedRedirectURI:`Signing in fails without them.`,postLogoutRedirectURI:`Lets people return to the app after signing out.`,allowedScope:`The app asks for these.`,impliedScope:`The app reads these without asking for them.`,openPaths:`For phone apps and other programs, which cannot sign in here.`},ir={slidingRefresh:`Keeps a phone in daily use signed in.`,allowDeviceGrant:`Lets it sign people in by showing a code.`};function ar(e,t){return Object.keys(rr).flatMap(n=>{let r=e[n].filter(e=>!t[n].includes(e)),i={[n]:[...t[n],...r]};return r.length>0?{field:n,why:rr[n],entries:r,change:i}:[]})}function or(e,t){return Object.keys(ir).filter(n=>e[n]&&!t[n]).map(e=>({field:e,why:ir[e],entries:[],change:{[e]:!0}}))}function sr({backchannelLogoutURI:e},t){return!e||t.backchannelLogoutURI?[]:[{field:`backchannelLogoutURI`,why:`Tells the app when someone is shut out.`,entries:[e],change:{backchannelLogoutURI:e}}]}function cr({levels:e,levelClaim:t},n){let r=t||`groups`,i=r===(n.levelClaim||`groups`);if(e.every(e=>i&&n.levels.includes(e)))return[];let a=`The app reads these from the claim ${r}.`;return n.levels.length>0?[{field:`levels`,why:a,entries:e}]:[{field:`levels`,why:`${a} You become its “${e.at(-1)}”, and everyone else starts as “${e[0]}”.`,entries:e,change:{levels:e,levelClaim:t}}]}var lr=(e,t)=>[ar,sr,cr,or].flatMap(n=>n(e,t)),ur=b(`<button class="button svelte-q85pgj">Add <span class="unseen"> </span></button>`),dr=b(`<a class="button svelte-q85pgj">Edit <span class="unseen"> </span></a>`),ei=b(`<p class="quote"> </p>`),ti=b(`<li><div class="grow stack tight"><div class="row"><p class="grow"><strong> </strong> <small> </small></p> <!></div> <!></div></li>`),ni=b(`<ul class="rows"></ul>`);function ri(e,n){M(n,!0);let r=W(()=>lr(n.planned,n.client)),s=J(!1);async function l({field:e,change:t}){await T(`PUT`,`/clients/${n.client.id}`,{...t,version:n.client.version});let r=t?.levels?.at(-1);r&&await T(`PUT`,`/access/${O().id}/${n.client.id}`,{level:r}),y(`${K[e]}: added.`)}async function u(e){o(s)||(U(s,!0),await d(()=>l(e).finally(n.reload)),U(s,!1))}var f=p(),m=v(f),h=e=>{i(e,{title:`Missing here`,get help(){return`The recipe sets these, and ${n.client.name??``} does not have them.`},tight:!0,children:(e,i)=>{var l=ni();V(l,21,()=>o(r),e=>e.field,(e,r)=>{let i=W(()=>o(r));var l=ti(),d=A(l),f=A(d),p=A(f),m=A(p),h=t(m,!0),_=I(m,2),v=t(_,!0);Z(p);var y=I(p,2),b=e=>{var n=ur(),l=I(A(n)),d=t(l,!0);Z(n),q(()=>{Q(n,`aria-disabled`,o(s)),a(d,K[o(i).field])}),w(`click`,n,()=>u(o(r))),c(e,n)},x=e=>{var r=dr(),s=I(A(r)),l=t(s,!0);Z(r),q(()=>{Q(r,`href`,`/panel/clients/${n.client.id??``}?field=${o(i).field??``}`),a(l,K[o(i).field])}),c(e,r)};g(y,e=>{o(i).change&&n.atOwnAddress?e(b):e(x,-1)}),Z(f);var S=I(f,2),C=e=>{rn(e,{get app(){return n.client.name},get paths(){return o(i).entries}})},T=e=>{var n=ei(),r=t(n,!0);q(e=>a(r,e),[()=>o(i).entries.join(o(i).field.endsWith(`URI`)?`
`:`, `)]),c(e,n)};g(S,e=>{o(i).field===`openPaths`?e(C):o(i).entries.length>0&&e(T,1)}),Z(d),Z(l),q(()=>{a(h,K[o(i).field]),a(v,o(i).why)}),c(e,l)}),Z(l),c(e,l)},$$slots:{default:!0}})};g(m,e=>{o(r).length>0&&e(h)}),c(e,f),Y()}s([`click`]);var ii=b(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),ai=b(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),oi=b(`<ol class="stack"></ol>`);function si(e,n){var i=oi();V(i,21,()=>n.steps,r,(e,n,r)=>{var i=ai(),s=A(i),l=A(s);l.textContent=r+1;var u=I(l);Z(s);var d=I(s,2),f=e=>{R(e,{label:`Text for step ${r+1}`,get text(){return o(n).text}})},m=e=>{var r=p(),i=v(r);V(i,17,()=>o(n).fields,({label:e,value:t})=>e,(e,n)=>{let r=()=>o(n).label,i=()=>o(n).value;var s=p(),l=v(s),u=e=>{var n=ii(),o=A(n),s=t(o,!0),l=I(o,2),u=t(l,!0);Z(n),q(()=>{a(s,r()),C(l,1,B([`badge`,i()?`good`:`plain`])),a(u,i()===``?`Leave empty`:i()?`Turn on`:`Turn off`)}),c(e,n)},d=e=>{R(e,{get label(){return r()},get text(){return i()}})};g(l,e=>{typeof i()==`boolean`||i()===``?e(u):e(d,-1)}),c(e,s)}),c(e,r)};g(d,e=>{`text`in o(n)?e(f):e(m,-1)}),Z(i),q(()=>a(u,` ${o(n).where??``}`)),c(e,i)}),Z(i),c(e,i)}var ci=b(`<option>None of these</option>`),li=b(`<option> </option>`),ui=b(`<!> <!>`,1),di=b(`<details><summary> </summary> <div class="stack"><select class="input" aria-label="Recipe"><!><!></select> <!></div></details>`),ea=b(`<p class="help">Put the secret wherever <code> </code> stands.</p>`),ta=b(`<li> </li>`),na=b(`<h3>Good to know</h3> <ul class="points help"></ul>`,1),ra=b(`<!> <!> <!> <!>`,1),ia=b(`<p> </p>`),aa=b(`<!> <!> <!>`,1);function oa(e,r){M(r,!0);let s=(e,n=P)=>{var r=di(),i=A(r),s=t(i,!0),l=I(i,2),f=A(l),p=A(f),m=e=>{var t=ci();t.value=t.__value=`none`,c(e,t)};g(p,e=>{u&&e(m)});var h=I(p);V(h,17,()=>d,({id:e,name:t})=>e,(e,n)=>{let r=()=>o(n).id,i=()=>o(n).name;var s=li(),l=t(s,!0),u={};q(()=>{a(l,i()),u!==(u=r())&&(s.value=(s.__value=u)??``)}),c(e,s)}),Z(f),S(f);var _=I(f,2),y=e=>{var t=ui(),n=v(t);{let e=W(()=>o(C)||o(x).exampleAddress);G(n,{get label(){return o(x).addressLabel},help:`Only fills in the settings above.`,get placeholder(){return o(e)},get value(){return b.address},set value(e){b.address=e}})}var r=I(n,2),i=e=>{G(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return o(x).exampleUpstream},get value(){return b.upstream},set value(e){b.upstream=e}})};g(r,e=>{o(x).exampleUpstream&&e(i)}),c(e,t)};g(_,e=>{o(x)&&!u&&e(y)}),Z(l),Z(r),q(()=>a(s,n())),w(`change`,f,()=>b.address=``),ae(f,()=>b.recipe,e=>b.recipe=e),ee(`open`,`toggle`,r,e=>U(K,e),()=>o(K)),c(e,r)},{clientId:l,protectedSite:u}=f(()=>r.client),d=f(()=>en(r.client)),y=f(()=>dt(r.client)),b=X({recipe:y?.id??`none`,address:``,upstream:``}),x=W(()=>d.find(({id:e})=>e===b.recipe)??(u?void 0:et)),C=W(()=>o(x)?b.address||ut(o(x),r.client):``),T=W(()=>r.client.public?``:r.secret??`YOUR-CLIENT-SECRET`),{issuer:E}=O().site,D=W(()=>o(x)?.existingAccounts),k=new n(async()=>o(D)?se():[]),j=W(()=>!!(o(D)&&k.data?.some(e=>nn(e,l,o(D).claim)))),N=W(()=>{let{upstream:e}=b,t={issuer:E,address:o(C),clientId:l,clientSecret:o(T),upstream:e,hasAccounts:o(j)};return F(()=>o(x)&&at(o(x),t))}),L=W(()=>F(()=>o(x)&&le(o(x),o(C))).value),R=W(()=>{let[e]=o(L)?ot({...r.client,...o(L)}):[];return e!==void 0&&ot(r.client).includes(e)}),z=f(()=>o(N).problem!==void 0),B=W(()=>o(x)&&o(x)!==et&&o(x)===y&&!ct(o(x),r.client)),te=W(()=>`By the recipe “${o(x)?.name}”${o(B)?`, which its addresses fit`:``}.`),K=J(ne(z));h(e,{get resource(){return k},children:(e,n=P)=>{var l=aa(),f=v(l),h=e=>{ri(e,{get client(){return r.client},get reload(){return r.reload},get planned(){return o(L)},get atOwnAddress(){return o(R)}})};g(f,e=>{o(L)&&e(h)});var y=I(f,2),b=e=>{var t=p(),i=v(t);m(i,()=>o(D),e=>{nr(e,{get client(){return r.client},get reload(){return k.reload},get accounts(){return o(D)},get people(){return n()},get hasAccounts(){return o(j)}})}),c(e,t)};g(y,e=>{o(D)&&n().length>0&&e(b)});var S=I(y,2),C=e=>{i(e,{title:`Set up the app`,get help(){return o(te)},children:(e,n)=>{var i=ui(),l=v(i),d=e=>{var n=ra(),i=v(n),s=e=>{var n=ea(),r=I(A(n)),i=t(r,!0);H(),Z(n),q(()=>a(i,o(T))),c(e,n)};g(i,e=>{r.secret||r.client.public||u||e(s)});var l=I(i,2);si(l,{get steps(){return o(N).value}});var d=I(l,2),f=e=>{var n=na(),r=I(v(n),2);V(r,20,()=>o(x).notes,e=>e,(e,n)=>{var r=ta(),i=t(r,!0);q(()=>a(i,n)),c(e,r)}),Z(r),c(e,n)};g(d,e=>{o(x).notes.length>0&&e(f)});var p=I(d,2);tn(p,{get recipe(){return o(x)}}),c(e,n)},f=e=>{_(e,{level:`warning`,alert:!0,children:(e,n)=>{var r=ia(),i=t(r,!0);q(()=>a(i,o(N).problem)),c(e,r)},$$slots:{default:!0}})};g(l,e=>{o(N).value?e(d):e(f,-1)});var p=I(l,2);s(p,()=>u?`Another recipe`:`Another recipe or address`),c(e,i)},$$slots:{default:!0}})},w=e=>{s(e,()=>`Is it an app with a recipe?`)};g(S,e=>{o(x)?e(C):d.length>0&&e(w,1)}),c(e,l)},$$slots:{default:!0}}),Y()}s([`change`]);var $=(e,t)=>`--data-urlencode ${nt(`${e}=${t}`)}`,sa=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function ca({issuer:e,clientId:t,clientSecret:n},r,i){return ce(`curl -sS ${nt(e+r)}`,$(`client_id`,t),n?$(`client_secret`,n):sa(`client_secret`,`CLIENT_SECRET`),...i)}function la(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[$(`grant_type`,`client_credentials`)];return t.length>0&&n.push($(`scope`,t.join(` `))),e.resource&&n.push($(`resource`,ue(e.resource,`The site’s address`))),ca(e,`/oauth/token`,n)}var ua=b(`and <code>CLIENT_SECRET</code>`,1),da=b(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function eo(e,t){M(t,!0);let{issuer:n}=O().site;i(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,r)=>{var i=da(),a=v(i);{let e=W(()=>function(e){return ca(e,`/oauth/introspect`,[sa(`token`,`TOKEN`)])}({issuer:n,clientId:t.clientId,clientSecret:t.secret}));R(a,{label:`Command to check a token`,get text(){return o(e)}})}var s=I(a,2),l=I(A(s),3),u=e=>{var t=ua();H(),c(e,t)};g(l,e=>{t.secret||e(u)}),H(5),Z(s);var d=I(s,2);R(d,{label:`Public keys`,get text(){return`${n??``}/oauth/jwks`}}),H(2),c(e,i)},$$slots:{default:!0}}),Y()}var to=b(`<!> <!> <!>`,1);function no(e,t){M(t,!0);let{issuer:n}=O().site;i(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${t.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,t)=>{var r=to(),i=v(r);R(i,{label:`Device authorization endpoint`,get text(){return`${n??``}/oauth/device`}});var a=I(i,2);R(a,{label:`Token endpoint`,get text(){return`${n??``}/oauth/token`}});var o=I(a,2);R(o,{label:`Where people type the code`,get text(){return`${n??``}/device`}}),c(e,r)},$$slots:{default:!0}}),Y()}var ro=b(`<p> </p>`),io=b(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),ao=b(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function oo(e,n){M(n,!0);let r=X({resource:``}),s=W(()=>F(()=>la({issuer:O().site.issuer,clientId:n.client.clientId,clientSecret:n.secret,allowedScope:n.client.allowedScope,resource:r.resource.trim()})));i(e,{title:`Get a token`,children:(e,i)=>{var l=ao(),u=v(l),d=e=>{R(e,{label:`Command to get a token`,get text(){return o(s).value}})},f=e=>{_(e,{level:`warning`,alert:!0,children:(e,n)=>{var r=ro(),i=t(r,!0);q(()=>a(i,o(s).problem)),c(e,r)},$$slots:{default:!0}})};g(u,e=>{o(s).value?e(d):e(f,-1)});var p=I(u,2),m=A(p),h=e=>{var t=io();H(2),c(e,t)};g(m,e=>{n.secret||e(h)}),H(5),Z(p);var y=I(p,2);G(y,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return r.resource},set value(e){r.resource=e}}),c(e,l)},$$slots:{default:!0}}),Y()}function so(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=de(e);return`${t.origin} {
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
			copy_headers ${rt.join(` `)}
		}

		reverse_proxy ${i}
	}
}
`}var co=`
    proxy_ssl_server_name on;
    proxy_ssl_verify on;
    proxy_ssl_verify_depth 4;
    proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;function lo(e){let t=e.replace(`-`,`_`),n=t.toLowerCase();return`
    auth_request_set $latchkey_${n} $upstream_http_${n};
    proxy_set_header ${e} $latchkey_${n};
    proxy_set_header ${t} "";`}function uo(e){let{site:t,siteScheme:n,issuerHost:r,app:i,latchkey:a}=de(e);return`# Inside the server block of ${t.origin}, in place of its "location /".
# Any other location in that block stays unprotected.
location / {
    auth_request /.latchkey/check;
    auth_request_set $latchkey_location $upstream_http_location;
    auth_request_set $latchkey_cookie $upstream_http_set_cookie;
    error_page 401 = @latchkey_sign_in;
    # auth_request drops the text of a refusal, so these fetch it again.
    error_page 403 /.latchkey/check;
    error_page 500 =503 /.latchkey/check;

    # These replace a visitor's own headers, in either spelling, even when empty.${rt.map(lo).join(``)}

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
    proxy_pass ${a}/forward-auth;${a.startsWith(`https:`)?co:``}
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
`}function es(e){let{site:t,siteScheme:n,app:r,latchkey:i}=de(e),a=`latchkey-${t.host.replace(/[^a-z0-9-]/g,`_`)}`,o=t.hostname.replace(/[[\]]/g,``),s=n===`https`?`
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
`}var ts=b(`<button> </button>`),ns=b(`<p> </p> <!> <p class="help"> </p>`,1),rs=b(`<p>Type the app’s address to get the configuration.</p>`),is=b(`<p> </p>`),as=b(`<div class="segments" role="group" aria-label="Proxy"></div> <!> <!> <!>`,1);function os(e,n){M(n,!0);let r=re(n,`upstream`,3,``),s=[{name:`Caddy`,snippet:so,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:uo,where:`Put this inside the site’s server block, in place of its location /, then reload nginx.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Traefik`,snippet:es,where:`Save this as a file for Traefik’s file provider.`,tried:`Checked against Traefik’s documentation, but not run.`}],{issuer:l,directAddress:u}=O().site,d=X({proxy:`Caddy`,app:f(()=>r()),latchkey:u}),p=W(()=>s.find(({name:e})=>e===d.proxy)??s[0]),m=W(()=>F(()=>o(p).snippet({issuer:l,site:n.site,app:d.app,latchkey:d.latchkey})));i(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${n.site??``}.`},children:(e,n)=>{var r=as(),i=v(r);V(i,21,()=>s,({name:e})=>e,(e,n)=>{let r=()=>o(n).name;var i=ts(),s=t(i,!0);q(()=>{Q(i,`aria-pressed`,r()===o(p).name),a(s,r())}),w(`click`,i,()=>d.proxy=r()),c(e,i)}),Z(i);var l=I(i,2);G(l,{label:`The app’s address`,help:`Where the proxy reaches the app. Nobody else should be able to.`,placeholder:`http://127.0.0.1:8080`,get value(){return d.app},set value(e){d.app=e}});var u=I(l,2);G(u,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between.`,get value(){return d.latchkey},set value(e){d.latchkey=e}});var f=I(u,2),h=e=>{var n=ns(),r=v(n),i=t(r,!0),s=I(r,2);R(s,{get label(){return`${o(p).name??``} configuration`},get text(){return o(m).value}});var l=I(s,2),u=t(l,!0);q(()=>{a(i,o(p).where),a(u,o(p).tried)}),c(e,n)},y=e=>{_(e,{level:`info`,children:(e,t)=>{var n=rs();c(e,n)},$$slots:{default:!0}})},b=W(()=>d.app.trim()===``),x=e=>{_(e,{level:`warning`,alert:!0,children:(e,n)=>{var r=is(),i=t(r,!0);q(()=>a(i,o(m).problem)),c(e,r)},$$slots:{default:!0}})};g(f,e=>{o(m).value?e(h):o(b)?e(y,1):e(x,-1)}),c(e,r)},$$slots:{default:!0}}),Y()}s([`click`]);var ss=b(`<p><strong> </strong> <!>.</p>`),cs=b(`<a target="_blank" rel="noreferrer"> </a> and sign in.`,1),ls=b(`<div class="card waiting svelte-rz98dy"><span class="mark plain"><!></span> <p class="grow"><strong class="svelte-rz98dy">Waiting for the first <span class="svelte-rz98dy"> </span></strong> <small>Set it up as below, then <!></small></p></div>`),us=b(`<a class="button"> </a>`),ds=b(`<p><strong> </strong> <small><!></small></p> <p> </p> <div class="buttons"><!> <a class="button">See the details</a></div>`,1),ec=b(`<section class="stack tight" aria-label="Does it work?" aria-live="polite"><!> <!></section>`);function tc(e,n){M(n,!0);let r=W(()=>n.status.worked),i=W(()=>n.status.refusal),s=W(()=>cn(n.client)),l=W(()=>n.client.protectedSite||n.client.homeURL),d={device:{awaited:`token`,done:`It got a token`},api:{awaited:`token check`,done:`It checked a token`}},f=W(()=>d[o(s)]),p=W(()=>o(r)?.who?`${o(r).who} signed in`:o(f)?.done??`It was used`),m=W(()=>o(r)?`One try since was refused`:`It was refused`),h=W(()=>o(r)!==void 0&&o(i)===void 0);u(()=>{if(o(h))return;let e=setInterval(()=>document.hidden||n.look(),2e3);return()=>clearInterval(e)});var y=ec(),b=A(y),x=e=>{_(e,{level:`good`,children:(e,n)=>{var s=ss(),l=A(s),u=t(l,!0),d=I(l),f=I(d);z(f,{get at(){return o(r).at}}),H(),Z(s),q(()=>{a(u,o(i)?`It has worked.`:`It works.`),a(d,` ${o(p)??``} `)}),c(e,s)},$$slots:{default:!0}})},S=e=>{var r=ls(),i=A(r),s=A(i);L(s,{size:18}),Z(i);var u=I(i,2),d=A(u),p=I(A(d)),m=t(p);Z(d);var h=I(d,2),_=I(A(h)),y=e=>{var r=cs(),i=v(r),s=t(i);H(),q(()=>{Q(i,`href`,o(l)),a(s,`open ${n.client.name??``}`)}),c(e,r)},b=e=>{var t=E(`try it.`);c(e,t)};g(_,e=>{o(l)&&!o(f)?e(y):e(b,-1)}),Z(h),Z(u),Z(r),q(()=>a(m,`${o(f)?.awaited??`sign-in`??``}…`)),c(e,r)};g(b,e=>{o(r)?e(x):o(i)||e(S,1)});var C=I(b,2),w=e=>{_(e,{level:`warning`,children:(e,n)=>{var r=ds(),s=v(r),l=A(s),u=t(l),d=I(l,2),f=A(d);z(f,{get at(){return o(i).at}}),Z(d),Z(s);var p=I(s,2),h=t(p,!0),g=I(p,2),_=A(g);V(_,17,()=>o(i).certain?o(i).cures:[],({label:e,path:t})=>t,(e,n)=>{let r=()=>o(n).label,i=()=>o(n).path;var s=us(),l=t(s,!0);q(()=>{Q(s,`href`,`/panel${i()??``}`),a(l,r())}),c(e,s)});var y=I(_,2);Z(g),q(()=>{a(u,`${(o(i).certain?o(m):`Something was refused, perhaps this app`)??``}:
          ${o(i).title??``}.`),a(h,o(i).why),Q(y,`href`,`/panel/activity/${o(i).id??``}`)}),c(e,r)},$$slots:{default:!0}})};g(C,e=>{o(i)&&e(w)}),Z(y),c(e,y),Y()}var nc=b(`<!> <!> <!>`,1),rc=b(`<p> <a>turn on sign-in by code</a>.</p>`),ic=b(`<div class="stack narrow"><!> <!> <!> <!> <!> <!> <!> <!></div>`);function ac(e,t){M(t,!1),te(),on(e,{tab:`Connect`,view:(e,t)=>{let n=()=>(t?.()).client,r=()=>(t?.()).reload,i=()=>(t?.()).status,s=()=>(t?.()).look,l=j(()=>cn(n())),u=j(()=>n().public?void 0:an.get(n().id)),d=j(()=>e=>!n().public&&n().allowedScope.includes(e));var f=ic(),p=A(f);tc(p,{get client(){return n()},get status(){return i()},get look(){return s()}});var m=I(p,2);it(m,{});var h=I(m,2),y=e=>{var t=nc(),i=v(t),a=e=>{rn(e,{get app(){return n().name},get paths(){return n().openPaths}})};g(i,e=>{n().openPaths.length>0&&e(a)});var s=I(i,2);oa(s,{get client(){return n()},get reload(){return r()}});var l=I(s,2);{let e=j(()=>N(`upstream`));os(l,{get site(){return n().protectedSite},get upstream(){return o(e)}})}c(e,t)};g(h,e=>{o(l)===`site`&&e(y)});var b=I(h,2),x=e=>{sn(e,{get client(){return n()},get reload(){return r()},get status(){return i()}})},S=W(()=>o(l)!==`site`||o(d)(`auth.client`)||o(d)(`auth.info`));g(b,e=>{o(S)&&e(x)});var C=I(b,2),w=e=>{oa(e,{get client(){return n()},get reload(){return r()},get secret(){return o(u)}})};g(C,e=>{(o(l)===`web`||o(l)===`phone`)&&e(w)});var T=I(C,2),E=e=>{no(e,{get clientId(){return n().clientId}})},D=e=>{_(e,{level:`warning`,children:(e,t)=>{var r=rc(),i=A(r),o=I(i);H(),Z(r),q(()=>{a(i,`${n().name??``} has no redirect URI, and may not show a code. For a TV, `),Q(o,`href`,`/panel/clients/${n().id??``}?field=allowDeviceGrant`)}),c(e,r)},$$slots:{default:!0}})};g(T,e=>{o(l)===`tv`&&n().allowDeviceGrant?e(E):o(l)===`tv`&&e(D,1)});var O=I(T,2),k=e=>{oo(e,{get client(){return n()},get secret(){return o(u)}})},M=W(()=>o(d)(`auth.client`));g(O,e=>{o(M)&&e(k)});var P=I(O,2),F=e=>{eo(e,{get clientId(){return n().clientId},get secret(){return o(u)}})},L=W(()=>o(d)(`auth.info`));g(P,e=>{o(L)&&e(F)}),Z(f),c(e,f)},$$slots:{view:!0}}),Y()}export{ac as default};