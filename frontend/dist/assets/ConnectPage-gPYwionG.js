import{$ as e,A as t,Bn as n,Cn as r,En as i,F as a,Fn as o,Ft as s,Gn as c,Hn as l,In as u,J as d,Kn as f,Kt as p,Ln as m,Nn as h,O as g,Pn as _,Pt as v,Qn as y,T as b,Tn as x,Ut as S,Vn as C,X as w,Xn as T,Yn as E,Zn as D,Zt as O,_n as k,ar as A,ct as j,dr as M,dt as N,f as P,fr as F,g as ee,gn as I,hr as te,ht as L,ir as R,kn as ne,lr as z,lt as re,mr as B,nn as ie,nr as V,or as H,pn as ae,pr as U,qn as W,qt as G,rn as K,rr as q,sr as J,tn as oe,tr as Y,ur as X,zn as Z}from"./shared-yoPWhOKD.js";import{n as se,t as ce}from"./people-CIt8Nf3D.js";import{a as le,l as ue,o as de,s as et,t as tt}from"./LocalIssuer-BrCsOP6L.js";import{a as nt,c as rt,f as it,i as at,l as ot,n as st,o as ct,s as lt,t as ut,u as dt}from"./Tried-DXVJxwUe.js";import{i as en,n as tn}from"./secrets-Cp5XIDb9.js";import{_ as nn,d as rn,f as an,i as on,n as sn,r as cn,t as ln,v as un}from"./proxy-CDLow24B.js";import{i as dn,r as er}from"./traefik-Dmeg4v4i.js";import{n as tr,t as nr}from"./Credentials-a_OJ3vnU.js";import{n as rr}from"./kinds-Co4tknB9.js";var ir=l(`<!> <p class="help">If they have signed in there through Latchkey before, the app may keep them in the account that
    they got then.</p>`,1);function ar(e,t){F(t,!0);let r=X(()=>t.accounts.claim),i=X(()=>t.accounts.help),a=X(()=>ot[E(r)]),o=X(()=>E(a).noun),s=X(()=>E(a).inputmode),c=J(A(T(()=>dt(t.person,t.client.clientId,E(r)))));N(e,{get title(){return`${t.person.name??``} at ${t.client.name??``}`},action:`Save`,onsubmit:async function(){let{apps:e}=await S(`/users/${t.person.id}`),n={...e?.[t.client.clientId]?.claims,[E(r)]:it(E(c),E(r))||void 0};await p(`PUT`,`/access/${t.person.id}/${t.client.id}`,{claims:n}),await t.reload(),oe(`Saved for ${t.person.name} at ${t.client.name}.`),t.onclose()},get onclose(){return t.onclose},children:(e,t)=>{var r=ir(),a=V(r);ee(a,{name:`claims`,get label(){return`Their ${E(o)??``} there`},get help(){return E(i)},placeholder:`Empty if they have no account`,get inputmode(){return E(s)},get value(){return E(c)},set value(e){H(c,e,!0)}}),U(2),n(e,r)},$$slots:{default:!0}}),M()}var or=l(`<li><p class="grow"><bdi> </bdi> <small> </small></p> <button class="button quiet">Change <span class="unseen"> </span></button></li>`),sr=l(`<li class="help"> </li>`),cr=l(`<section class="card tight" aria-label="Accounts that exist already"><details class="svelte-1f6n82"><summary> </summary> <div class="stack tight"><p class="help"> </p> <!> <ul class="rows"></ul> <!></div></details> <!> <p class="help svelte-1f6n82" role="status"><!></p></section> <!>`,1);function lr(t,r){F(r,!0);let i=X(()=>ot[r.accounts.claim]),a=X(()=>E(i).noun),o=e=>dt(e,r.client.clientId,r.accounts.claim),s=X(()=>r.people.filter(e=>o(e)||ue(e,r.client,e.apps?.[r.client.clientId]?.allowed))),l=X(()=>E(s).filter(e=>!o(e))),u=J(``),f=J(1),p=X(()=>e(E(s),E(u),e=>`${e.name} ${e.username} ${o(e)}`)),g=T(()=>r.hasAccounts),_=J(A(g)),v=J(void 0);var y=cr(),b=V(y),x=Y(b),S=Y(x),C=q(S,!0),O=R(S,2),j=Y(O),N=q(j),P=R(j,2),ee=e=>{d(e,{label:`Find a person`,oninput:()=>H(f,1),get value(){return E(u)},set value(e){H(u,e,!0)}})};m(P,e=>{E(s).length>10&&e(ee)});var I=R(P,2);h(I,21,()=>se(E(p),E(f),10),e=>e.id,(e,t)=>{var r=or(),i=Y(r),s=Y(i),c=q(s,!0),l=R(s,2),u=q(l,!0);B(i);var d=R(i,2),f=R(Y(d)),p=q(f);B(d),B(r),D(e=>{Z(c,E(t).name),Z(u,e),Z(p,`${E(a)??``} of ${E(t).name??``}`)},[()=>o(E(t))||`None given`]),W(`click`,d,()=>H(v,E(t))),n(e,r)},e=>{var t=sr(),r=q(t);D(()=>Z(r,`Nobody${E(u)?` matches`:` gets it yet`}.`)),n(e,t)}),B(I);var te=R(I,2);w(te,{get page(){return E(f)},size:10,get total(){return E(p).length},onturn:e=>H(f,e,!0),inPlace:!0}),B(O),B(x);var L=R(x,2),ne=e=>{rt(e,{get people(){return E(l)},get app(){return r.client.name},get claim(){return r.accounts.claim}})};m(L,e=>{r.hasAccounts&&e(ne)});var z=R(L,2),re=Y(z),ie=e=>{var t=c();D(()=>Z(t,`This may have changed the settings below. Check that ${r.client.name??``} has them as they are now.`)),n(e,t)};m(re,e=>{r.hasAccounts!==g&&e(ie)}),B(z),B(b);var ae=R(b,2),U=e=>{ar(e,{get client(){return r.client},get reload(){return r.reload},get accounts(){return r.accounts},get person(){return E(v)},onclose:()=>H(v,void 0)})};m(ae,e=>{E(v)&&e(U)}),D(()=>{Z(C,r.hasAccounts?`What people are called there`:`Do people have accounts there already?`),Z(N,`Someone keeps their account if you give the ${E(a)??``} that they have there.`)}),k(`open`,`toggle`,x,e=>H(_,e),()=>E(_)),n(t,y),M()}f([`click`]);var ur={allowedRedirectURI:`Signing in fails without them.`,postLogoutRedirectURI:`Lets people return to the app after signing out.`,allowedScope:`The app asks for these.`,impliedScope:`The app reads these without asking for them.`,openPaths:`For phone apps and other programs, which cannot sign in here.`},dr={slidingRefresh:`Keeps a phone in daily use signed in.`,allowDeviceGrant:`Lets it sign people in by showing a code.`};function ei(e,t){return Object.keys(ur).flatMap(n=>{let r=e[n].filter(e=>!t[n].includes(e)),i={[n]:[...t[n],...r]};return r.length>0?{field:n,why:ur[n],entries:r,change:i}:[]})}function ti(e,t){return Object.keys(dr).filter(n=>e[n]&&!t[n]).map(e=>({field:e,why:dr[e],entries:[],change:{[e]:!0}}))}function ni({backchannelLogoutURI:e},t){return!e||t.backchannelLogoutURI?[]:[{field:`backchannelLogoutURI`,why:`Tells the app when someone is shut out.`,entries:[e],change:{backchannelLogoutURI:e}}]}function ri({levels:e,levelClaim:t},n){let r=t||`groups`,i=r===(n.levelClaim||`groups`);if(e.every(e=>i&&n.levels.includes(e)))return[];let a=`The app reads these from the claim ${r}.`;return n.levels.length>0?[{field:`levels`,why:a,entries:e}]:[{field:`levels`,why:`${a} You become its “${e.at(-1)}”, and everyone else starts as “${e[0]}”.`,entries:e,change:{levels:e,levelClaim:t}}]}var ii=(e,t)=>[ei,ni,ri,ti].flatMap(n=>n(e,t)),ai=l(`<button class="button svelte-q85pgj">Add <span class="unseen"> </span></button>`),oi=l(`<a class="button svelte-q85pgj">Edit <span class="unseen"> </span></a>`),si=l(`<p class="quote"> </p>`),ci=l(`<li><div class="grow stack tight"><div class="row"><p class="grow"><strong> </strong> <small> </small></p> <!></div> <!></div></li>`),li=l(`<ul class="rows"></ul>`);function ui(e,t){F(t,!0);let i=X(()=>ii(t.planned,t.client)),o=J(!1);async function s({field:e,change:n}){await p(`PUT`,`/clients/${t.client.id}`,{...n,version:t.client.version});let r=n?.levels?.at(-1);r&&await p(`PUT`,`/access/${G().id}/${t.client.id}`,{level:r}),oe(`${L[e]}: added.`)}async function c(e){E(o)||(H(o,!0),await O(()=>s(e).finally(t.reload)),H(o,!1))}var l=C(),u=V(l),d=e=>{a(e,{title:`Missing here`,get help(){return`The recipe sets these, and ${t.client.name??``} does not have them.`},tight:!0,children:(e,a)=>{var s=li();h(s,21,()=>E(i),e=>e.field,(e,i)=>{let a=X(()=>E(i));var s=ci(),l=Y(s),u=Y(l),d=Y(u),f=Y(d),p=q(f,!0),h=R(f,2),g=q(h,!0);B(d);var _=R(d,2),v=e=>{var t=ai(),s=R(Y(t)),l=q(s,!0);B(t),D(()=>{r(t,`aria-disabled`,E(o)),Z(l,L[E(a).field])}),W(`click`,t,()=>c(E(i))),n(e,t)},y=e=>{var i=oi(),o=R(Y(i)),s=q(o,!0);B(i),D(()=>{r(i,`href`,`/panel/clients/${t.client.id??``}?field=${E(a).field??``}`),Z(s,L[E(a).field])}),n(e,i)};m(_,e=>{E(a).change&&t.atOwnAddress?e(v):e(y,-1)}),B(u);var b=R(u,2),x=e=>{en(e,{get app(){return t.client.name},get paths(){return E(a).entries}})},S=e=>{var t=si(),r=q(t,!0);D(e=>Z(r,e),[()=>E(a).entries.join(E(a).field.endsWith(`URI`)?`
`:`, `)]),n(e,t)};m(b,e=>{E(a).field===`openPaths`?e(x):E(a).entries.length>0&&e(S,1)}),B(l),B(s),D(()=>{Z(p,L[E(a).field]),Z(g,E(a).why)}),n(e,s)}),B(s),n(e,s)},$$slots:{default:!0}})};m(u,e=>{E(i).length>0&&e(d)}),n(e,l),M()}f([`click`]);var di=l(`<p class="row setting svelte-1t4jm0r"><span class="grow"> </span> <span> </span></p>`),ea=l(`<li class="stack tight svelte-1t4jm0r"><p class="row"><span class="mark good svelte-1t4jm0r" aria-hidden="true"></span> </p> <!></li>`),ta=l(`<ol class="stack"></ol>`);function na(e,r){var i=ta();h(i,21,()=>r.steps,_,(e,r,i)=>{var a=ea(),s=Y(a),c=Y(s);c.textContent=i+1;var l=R(c);B(s);var u=R(s,2),d=e=>{t(e,{label:`Text for step ${i+1}`,get text(){return E(r).text}})},f=e=>{var i=C(),a=V(i);h(a,17,()=>E(r).fields,({label:e,value:t})=>e,(e,r)=>{let i=()=>E(r).label,a=()=>E(r).value;var s=C(),c=V(s),l=e=>{var t=di(),r=Y(t),s=q(r,!0),c=R(r,2),l=q(c,!0);B(t),D(()=>{Z(s,i()),ne(c,1,o([`badge`,a()?`good`:`plain`])),Z(l,a()===``?`Leave empty`:a()?`Turn on`:`Turn off`)}),n(e,t)},u=e=>{t(e,{get label(){return i()},get text(){return a()}})};m(c,e=>{typeof a()==`boolean`||a()===``?e(l):e(u,-1)}),n(e,s)}),n(e,i)};m(u,e=>{`text`in E(r)?e(d):e(f,-1)}),B(a),D(()=>Z(l,` ${E(r).where??``}`)),n(e,a)}),B(i),n(e,i)}var ra=l(`<option>None of these</option>`),ia=l(`<option> </option>`),aa=l(`<!> <!>`,1),oa=l(`<details><summary> </summary> <div class="stack"><select class="input" aria-label="Recipe"><!><!></select> <!></div></details>`),sa=l(`<p class="help">Put the secret wherever <code> </code> stands.</p>`),ca=l(`<li> </li>`),la=l(`<h3>Good to know</h3> <ul class="points help"><!> <!></ul>`,1),ua=l(`<!> <!> <!> <!>`,1),da=l(`<p> </p>`),eo=l(`<!> <!> <!>`,1);function to(e,t){F(t,!0);let r=(e,t=te)=>{var r=oa(),a=Y(r),o=q(a,!0),s=R(a,2),u=Y(s),d=Y(u),v=e=>{var t=ra();t.value=t.__value=`none`,n(e,t)};m(d,e=>{c&&e(v)});var y=R(d);h(y,17,()=>l,({id:e,name:t})=>e,(e,t)=>{let r=()=>E(t).id,i=()=>E(t).name;var a=ia(),o=q(a,!0),s={};D(()=>{Z(o,i()),s!==(s=r())&&(a.value=(a.__value=s)??``)}),n(e,a)}),B(u),i(u);var b=R(u,2),S=e=>{var t=aa(),r=V(t);{let e=X(()=>E(_)||E(p).exampleAddress);g(r,{get label(){return E(p).addressLabel},help:`Only fills in the settings above.`,get placeholder(){return E(e)},get value(){return f.address},set value(e){f.address=e}})}var i=R(r,2),a=e=>{g(e,{label:`The app behind it`,help:`Where the proxy passes visitors on to.`,get placeholder(){return E(p).exampleUpstream},get value(){return f.upstream},set value(e){f.upstream=e}})};m(i,e=>{E(p).exampleUpstream&&e(a)}),n(e,t)};m(b,e=>{E(p)&&!c&&e(S)}),B(s),B(r),D(()=>Z(o,t())),W(`change`,u,()=>f.address=``),x(u,()=>f.recipe,e=>f.recipe=e),k(`open`,`toggle`,r,e=>H(z,e),()=>E(z)),n(e,r)},{clientId:o,protectedSite:c}=T(()=>t.client),l=T(()=>lt(t.client)),d=T(()=>ct(t.client)),f=j({recipe:d?.id??`none`,address:``,upstream:``}),p=X(()=>l.find(({id:e})=>e===f.recipe)??(c?void 0:le)),_=X(()=>E(p)?f.address||st(E(p),t.client):``),y=X(()=>t.client.public?``:t.secret??`YOUR-CLIENT-SECRET`),{issuer:b}=G().site,S=X(()=>E(p)?.existingAccounts),w=new ie(async()=>E(S)?ce():[]),O=X(()=>!!(E(S)&&w.data?.some(e=>dt(e,o,E(S).claim)))),N=X(()=>{let{upstream:e}=f,t={issuer:b,address:E(_),clientId:o,clientSecret:E(y),upstream:e,hasAccounts:E(O)};return K(()=>E(p)&&de(E(p),t))}),P=X(()=>K(()=>E(p)&&et(E(p),E(_))).value),ee=X(()=>{let[e]=E(P)?nt({...t.client,...E(P)}):[];return e!==void 0&&nt(t.client).includes(e)}),I=T(()=>E(N).problem!==void 0),L=X(()=>E(p)&&E(p)!==le&&E(p)===d&&!at(E(p),t.client)),ne=X(()=>`By the recipe “${E(p)?.name}”${E(L)?`, which its addresses fit`:``}.`),z=J(A(I));v(e,{get resource(){return w},children:(e,i=te)=>{var o=eo(),d=V(o),f=e=>{ui(e,{get client(){return t.client},get reload(){return t.reload},get planned(){return E(P)},get atOwnAddress(){return E(ee)}})};m(d,e=>{E(P)&&e(f)});var g=R(d,2),_=e=>{var r=C(),a=V(r);u(a,()=>E(S),e=>{lr(e,{get client(){return t.client},get reload(){return w.reload},get accounts(){return E(S)},get people(){return i()},get hasAccounts(){return E(O)}})}),n(e,r)};m(g,e=>{E(S)&&i().length>0&&e(_)});var v=R(g,2),b=e=>{a(e,{title:`Set up the app`,get help(){return E(ne)},children:(e,i)=>{var a=aa(),o=V(a),l=e=>{var r=ua(),i=V(r),a=e=>{var t=sa(),r=R(Y(t)),i=q(r,!0);U(),B(t),D(()=>Z(i,E(y))),n(e,t)};m(i,e=>{t.secret||t.client.public||c||e(a)});var o=R(i,2);na(o,{get steps(){return E(N).value}});var s=R(o,2),l=e=>{var t=la(),r=R(V(t),2),i=Y(r),a=e=>{var t=ca(),r=q(t,!0);D(()=>Z(r,E(p).caution)),n(e,t)};m(i,e=>{E(p).caution&&e(a)});var o=R(i,2);h(o,16,()=>E(p).notes,e=>e,(e,t)=>{var r=ca(),i=q(r,!0);D(()=>Z(i,t)),n(e,r)}),B(r),n(e,t)};m(s,e=>{E(p).notes.length>0&&e(l)});var u=R(s,2);ut(u,{get recipe(){return E(p)}}),n(e,r)},u=e=>{s(e,{level:`warning`,alert:!0,children:(e,t)=>{var r=da(),i=q(r,!0);D(()=>Z(i,E(N).problem)),n(e,r)},$$slots:{default:!0}})};m(o,e=>{E(N).value?e(l):e(u,-1)});var d=R(o,2);r(d,()=>c?`Another recipe`:`Another recipe or address`),n(e,a)},$$slots:{default:!0}})},x=e=>{r(e,()=>`Is it an app with a recipe?`)};m(v,e=>{E(p)?e(b):l.length>0&&e(x,1)}),n(e,o)},$$slots:{default:!0}}),M()}f([`change`]);var Q=(e,t)=>`--data-urlencode ${an(`${e}=${t}`)}`,no=(e,t)=>`--data-urlencode "${e}=\${${t}:?}"`;function ro({issuer:e,clientId:t,clientSecret:n},r,i){return rn(`curl -sS ${an(e+r)}`,Q(`client_id`,t),n?Q(`client_secret`,n):no(`client_secret`,`CLIENT_SECRET`),...i)}function io(e){let t=e.allowedScope.filter(e=>!/^auth\.(client|token|info)$/.test(e)),n=[Q(`grant_type`,`client_credentials`)];return t.length>0&&n.push(Q(`scope`,t.join(` `))),e.resource&&n.push(Q(`resource`,un(e.resource,`The site’s address`))),ro(e,`/oauth/token`,n)}var ao=l(`and <code>CLIENT_SECRET</code>`,1),oo=l(`<!> <p class="help">Set <code>TOKEN</code> <!> in the shell first. Let a request in only if the
    answer has <code>"active": true</code> and its <code>scope</code> holds the role that you need.</p> <!> <p class="help">With these the API can check a token’s signature by itself instead, but it then misses a
    sign-out or a disabled user until the token runs out.</p>`,1);function so(e,r){F(r,!0);let{issuer:i}=G().site;a(e,{title:`Check a token`,help:`The API asks Latchkey about each token that it is sent.`,children:(e,a)=>{var o=oo(),s=V(o);{let e=X(()=>function(e){return ro(e,`/oauth/introspect`,[no(`token`,`TOKEN`)])}({issuer:i,clientId:r.clientId,clientSecret:r.secret}));t(s,{label:`Command to check a token`,get text(){return E(e)}})}var c=R(s,2),l=R(Y(c),3),u=e=>{var t=ao();U(),n(e,t)};m(l,e=>{r.secret||e(u)}),U(5),B(c);var d=R(c,2);t(d,{label:`Public keys`,get text(){return`${i??``}/oauth/jwks`}}),U(2),n(e,o)},$$slots:{default:!0}}),M()}var co=l(`<!> <!> <!>`,1);function lo(e,r){F(r,!0);let{issuer:i}=G().site;a(e,{title:`Sign in by code`,get help(){return`The device asks for a code as ${r.clientId??``}, shows it, and waits until someone has typed it.`},children:(e,r)=>{var a=co(),o=V(a);t(o,{label:`Device authorization endpoint`,get text(){return`${i??``}/oauth/device`}});var s=R(o,2);t(s,{label:`Token endpoint`,get text(){return`${i??``}/oauth/token`}});var c=R(s,2);t(c,{label:`Where people type the code`,get text(){return`${i??``}/device`}}),n(e,a)},$$slots:{default:!0}}),M()}var uo=l(`<p> </p>`),es=l(`Set <code>CLIENT_SECRET</code> in the shell first.`,1),ts=l(`<!> <p class="help"><!> The device sends the answer’s <code>access_token</code> to an API in the header <code>Authorization: Bearer …</code>, and asks again when it runs out.</p> <!>`,1);function ns(e,r){F(r,!0);let i=j({resource:``}),o=X(()=>K(()=>io({issuer:G().site.issuer,clientId:r.client.clientId,clientSecret:r.secret,allowedScope:r.client.allowedScope,resource:i.resource.trim()})));a(e,{title:`Get a token`,children:(e,a)=>{var c=ts(),l=V(c),u=e=>{t(e,{label:`Command to get a token`,get text(){return E(o).value}})},d=e=>{s(e,{level:`warning`,alert:!0,children:(e,t)=>{var r=uo(),i=q(r,!0);D(()=>Z(i,E(o).problem)),n(e,r)},$$slots:{default:!0}})};m(l,e=>{E(o).value?e(u):e(d,-1)});var f=R(l,2),p=Y(f),h=e=>{var t=es();U(2),n(e,t)};m(p,e=>{r.secret||e(h)}),U(5),B(f);var _=R(f,2);g(_,{label:`For a protected site`,help:`Optional: the site’s address. One of the site’s required roles must be among this client’s scopes.`,placeholder:`https://`,get value(){return i.resource},set value(e){i.resource=e}}),n(e,c)},$$slots:{default:!0}}),M()}var rs=`
proxy_ssl_server_name on;
proxy_ssl_verify on;
proxy_ssl_verify_depth 4;
proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;`;function $(e,...t){return`location ${e} {
${t.join(`
`).replace(/^(?=.)/gm,`    `)}
}`}function is(e){let t=e.replace(`-`,`_`),n=t.toLowerCase();return`
auth_request_set $latchkey_${n} $upstream_http_${n};
proxy_set_header ${e} $latchkey_${n};
proxy_set_header ${t} "";`}var as=e=>`auth_request ${e};
auth_request_set $latchkey_location $upstream_http_location;
auth_request_set $latchkey_cookie $upstream_http_set_cookie;
error_page 401 = @latchkey_sign_in;`,os=({site:e,siteScheme:t})=>`proxy_set_header Host ${e.host};
proxy_set_header X-Forwarded-Proto ${t};
proxy_set_header X-Forwarded-Host ${e.host};
proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;`;function ss(e,t){return`# Inherited settings must not skip the check, or show one visitor's page to another.
satisfy all;
proxy_cache off;
proxy_method $request_method;
recursive_error_pages off;

# If a rewrite in the server block sends the check here, the app must not answer it.
auth_request_set $latchkey_asking "";
if ($latchkey_asking) {
    return 500;
}
set $latchkey_asking 1;
set $latchkey_unfiltered "";

error_page 418 = @latchkey_preflight;
set $latchkey_kind "$request_method $http_access_control_request_method";
if ($latchkey_kind ~ "^OPTIONS .") {
    return 418;
}

${as(`/.latchkey/check`)}
# auth_request drops the text of a refusal, so these fetch it again.
error_page 403 /.latchkey/check;
error_page 500 =503 /.latchkey/check;

# These replace a visitor's own headers, in either spelling, even when empty.${sn.map(is).join(``)}
# Keeps an app password from the app.
auth_request_set $latchkey_authorization $upstream_http_authorization;
proxy_set_header Authorization $latchkey_authorization;

set $latchkey_upgrade "";
set $latchkey_connection close;
if ($http_upgrade ~* "^websocket$") {
    set $latchkey_upgrade websocket;
    set $latchkey_connection upgrade;
}
proxy_http_version 1.1;
proxy_set_header Upgrade $latchkey_upgrade;
proxy_set_header Connection $latchkey_connection;

${os(e)}
proxy_set_header X-Forwarded-Method "";
proxy_set_header X-Forwarded-Uri "";
proxy_intercept_errors off;
proxy_pass ${t};`}function cs(e,t,...n){return $(`@latchkey_preflight`,`# Strangers may be allowed to send a preflight, so the app gets no body and only these headers.`,...n,`satisfy all;
${as(`/.latchkey/check`)}
proxy_cache off;
proxy_method OPTIONS;
proxy_pass_request_body off;
proxy_pass_request_headers off;
proxy_set_header Content-Length "";
proxy_set_header Origin $http_origin;
proxy_set_header Access-Control-Request-Method $http_access_control_request_method;
proxy_set_header Access-Control-Request-Headers $http_access_control_request_headers;
${os(e)}
proxy_pass ${t};`)}function ls(e,t,...n){let{site:r,siteScheme:i,issuerHost:a,latchkey:o}=e;return $(`= /.latchkey/check`,`internal;`,`auth_request off;`,...n,`proxy_pass ${t}${ln};${o.startsWith(`https:`)?rs:``}
# An inherited cache or error_page could answer 200 in Latchkey's place. These replace them.
proxy_cache off;
error_page 401 = @latchkey_sign_in;
proxy_method GET;
proxy_pass_request_headers on;
proxy_pass_request_body off;
client_max_body_size 0;
proxy_set_header Content-Length "";
proxy_set_header Host ${a};
proxy_set_header X-Forwarded-Method $request_method;
proxy_set_header X-Forwarded-Proto ${i};
proxy_set_header X-Forwarded-Host ${r.host};
proxy_set_header X-Forwarded-Uri $request_uri;
proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
# A request with a body or an upgrade is no preflight.
proxy_set_header X-Forwarded-Content-Length $content_length$http_transfer_encoding;
proxy_set_header Upgrade $http_upgrade;
proxy_set_header X-Forward-Auth-Unfiltered $latchkey_unfiltered;
# auth_request cannot pass a redirect on, so Latchkey sends it as a 401.
proxy_set_header X-Forward-Auth-Status 401;
proxy_intercept_errors off;
# Room for a long address in that redirect.
proxy_buffer_size 64k;
proxy_buffers 4 64k;
proxy_busy_buffers_size 64k;`)}var us=$(`@latchkey_sign_in`,`add_header Set-Cookie $latchkey_cookie always;
add_header Cache-Control no-store always;
if ($latchkey_location) {
    return 302 $latchkey_location;
}
return 401;`),ds=`# The other locations of this block need a sign-in too, unless they say "auth_request off;".
${as(`/.latchkey/check-other`)}

${$(`= /.latchkey/check-other`,`internal;
# A certificate authority cannot sign in.
if ($request_uri ~ "^/\\.well-known/acme-challenge/[\\w-]+$") {
    return 204;
}
# Has Latchkey refuse a visitor's own Remote-User, which such a location would pass on.
set $latchkey_unfiltered 1;
rewrite ^ /.latchkey/check last;`)}

${$(`= /.latchkey/callback`,`# Keeps this step of signing in away from a location that denies paths with a dot.
rewrite ^ /latchkey-callback last;`)}`,ec=`Where the proxy reaches the app. Nobody else should be able to.`,tc=[{name:`Caddy`,snippet:function(e){let{site:t,siteScheme:n,issuerHost:r,latchkey:i}=on(e);return`${t.origin} {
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

		forward_auth ${i} {
			uri ${ln}
			header_up Host ${r}
			header_up X-Forwarded-Method {method}
			header_up X-Forwarded-Proto ${n}
			header_up X-Forwarded-Host ${t.host}
			header_up -X-Forward-Auth-Status
			copy_headers ${sn.join(` `)}
		}

		@nobody not header_regexp Remote-User .
		request_header @nobody -Remote*

		# Keeps an app password from the app. Some versions' copy_headers would leave it in.
		request_header Authorization {http.reverse_proxy.header.Authorization}
		@noAuthorization not header_regexp Authorization .
		request_header @noAuthorization -Authorization

		reverse_proxy ${cn(e)}
	}
}
`},appHelp:ec,where:`Add this to your Caddyfile, then reload Caddy.`,tried:`Latchkey’s tests run this with the real Caddy.`},{name:`nginx`,snippet:function(e){let[t,n]=[on(e),cn(e)];return`# Inside the server block of ${t.site.origin}, in place of its "location /".
${$(`/`,ss(t,n))}

${cs(t,n)}

${ls(t,t.latchkey)}

${us}

${ds}
`},appHelp:ec,where:`Put this inside the site’s server block, in place of its location /, then reload nginx. The block’s other locations then need a sign-in too. Remove any “satisfy any”, which would skip the sign-in in those locations. The block’s allow and deny lines apply as well as the sign-in.`,tried:`Latchkey’s tests run this with the real nginx.`},{name:`Nginx Proxy Manager`,snippet:function(e){let t=on(e),n=`$forward_scheme://$server:$port`,r=$(`/`,`# Nested, so that it wins over the location of Cache Assets, which does not ask Latchkey.`,$(`~ ^/`,`allow all;`,ss(t,n))),i=ls(t,`$latchkey_address`,`allow all;`,`# A variable, so that nginx starts even while this name does not resolve.`,`set $latchkey_address ${t.latchkey};`);return`# The advanced configuration of the proxy host ${t.site.host}.
# A Custom Location would not ask Latchkey. This shuts it, unless the host has an Access List.
deny all;

${r}

${cs(t,n,`allow all;`)}

${i}

${us}
`},inContainer:!0,where:`Edit the site’s proxy host, remove its Custom Locations, and paste this under the gear icon (Advanced). Its Access List and Cache Assets then no longer apply.`,tried:`Checked against the templates of Nginx Proxy Manager 2.15.1, which was not run. Latchkey’s tests run this with the real nginx, in a server block like theirs.`},{name:`Traefik`,snippet:dn,hasCertResolver:!0,appHelp:ec,where:`Save this as a .yml file in the directory of Traefik’s file provider.`,tried:`Latchkey’s tests run this with the real Traefik.`},{name:`Traefik labels`,snippet:er,hasCertResolver:!0,inContainer:!0,appHelp:`Only its port counts: the one inside the container. Do not publish it.`,where:`Put these in the app’s service in your Compose file, in place of its other Traefik routers.`,tried:`Latchkey’s tests run this with the real Traefik, and a stand-in for Docker.`}],nc=l(`<button> </button>`),rc=l(`<p>This proxy runs in a container, so this address leads to itself unless that uses the host’s
        network. Give the name of Latchkey’s container, or the server’s address on your network.</p>`),ic=l(`<p> </p> <!> <p class="help"> </p>`,1),ac=l(`<p>Type the app’s address to get the configuration.</p>`),oc=l(`<p> </p>`),sc=l(`<div class="segments svelte-wm495y" role="group" aria-label="Proxy"></div> <!> <!> <!> <!> <!>`,1);function cc(e,i){F(i,!0);let o=ae(i,`upstream`,3,``),{issuer:c,directAddress:l}=G().site,u=j({proxy:`Caddy`,app:T(()=>o()),latchkey:l,certResolver:``,...T(()=>function(e){try{return JSON.parse(localStorage.getItem(`proxy ${e}`)??`{}`)}catch{return{}}}(i.site))});y(()=>function(e,t){try{localStorage.setItem(`proxy ${e}`,JSON.stringify(t))}catch{}}(i.site,{...u}));let d=X(()=>tc.find(({name:e})=>e===u.proxy)??tc[0]),f=X(()=>K(()=>E(d).snippet({issuer:c,site:i.site,...u}))),p=X(()=>E(d).inContainer&&K(()=>nn(un(u.latchkey))).value);a(e,{title:`Set up your proxy`,get help(){return`It asks Latchkey about each visitor to ${i.site??``}.`},children:(e,a)=>{var o=sc(),c=V(o);h(c,21,()=>tc,({name:e})=>e,(e,t)=>{let i=()=>E(t).name;var a=nc(),o=q(a,!0);D(()=>{r(a,`aria-pressed`,i()===E(d).name),Z(o,i())}),W(`click`,a,()=>u.proxy=i()),n(e,a)}),B(c);var l=R(c,2),_=e=>{g(e,{label:`The app’s address`,get help(){return E(d).appHelp},placeholder:`http://127.0.0.1:8080`,get value(){return u.app},set value(e){u.app=e}})};m(l,e=>{E(d).appHelp&&e(_)});var v=R(l,2);g(v,{label:`Latchkey’s address`,help:`Where the proxy reaches Latchkey: its own port, with no second proxy in between. In a container, 127.0.0.1 is that container itself.`,get value(){return u.latchkey},set value(e){u.latchkey=e}});var y=R(v,2),b=e=>{s(e,{level:`warning`,children:(e,t)=>{var r=rc();n(e,r)},$$slots:{default:!0}})};m(y,e=>{E(p)&&e(b)});var x=R(y,2),S=e=>{g(e,{label:`Certificate resolver`,help:`Its name under certificatesResolvers. Leave it empty only if Traefik has a certificate for the site already.`,get value(){return u.certResolver},set value(e){u.certResolver=e}})},C=X(()=>E(d).hasCertResolver&&i.site.startsWith(`https:`));m(x,e=>{E(C)&&e(S)});var w=R(x,2),T=e=>{var r=ic(),i=V(r),a=q(i,!0),o=R(i,2);t(o,{get label(){return`${E(d).name??``} configuration`},get text(){return E(f).value}});var s=R(o,2),c=q(s,!0);D(()=>{Z(a,E(d).where),Z(c,E(d).tried)}),n(e,r)},O=e=>{s(e,{level:`info`,children:(e,t)=>{var r=ac();n(e,r)},$$slots:{default:!0}})},k=X(()=>E(d).appHelp&&u.app.trim()===``),A=e=>{s(e,{level:`warning`,alert:!0,children:(e,t)=>{var r=oc(),i=q(r,!0);D(()=>Z(i,E(f).problem)),n(e,r)},$$slots:{default:!0}})};m(w,e=>{E(f).value?e(T):E(k)?e(O,1):e(A,-1)}),n(e,o)},$$slots:{default:!0}}),M()}f([`click`]);var lc=l(`<p><strong>Your proxy may have an older text, which can let strangers in.</strong> </p>`),uc=l(`<p><strong> </strong> <!>.</p>`),dc=l(`<a target="_blank" rel="noreferrer"> </a> and sign in.`,1),el=l(`<div class="card waiting svelte-rz98dy"><span class="mark plain"><!></span> <p class="grow"><strong class="svelte-rz98dy">Waiting for the first <span class="svelte-rz98dy"> </span></strong> <small>Set it up as below, then <!></small></p></div>`),tl=l(`<a class="button"> </a>`),nl=l(`<p><strong> </strong> <small><!></small></p> <p> </p> <div class="buttons"><!> <a class="button">See the details</a></div>`,1),rl=l(`<section class="stack tight" aria-label="Does it work?" aria-live="polite"><!> <!> <!></section>`);function il(e,t){F(t,!0);let i=X(()=>t.status.worked),a=X(()=>t.status.refusal),o=X(()=>t.status.outdatedProxyText),l=X(()=>rr(t.client)),u=X(()=>t.client.protectedSite||t.client.homeURL),d={device:{awaited:`token`,done:`It got a token`},api:{awaited:`token check`,done:`It checked a token`}},f=X(()=>d[E(l)]),p=X(()=>E(i)?.who?`${E(i).who} signed in`:E(f)?.done??`It was used`),g=X(()=>E(i)?`One try since was refused`:`It was refused`),_=X(()=>E(i)!==void 0&&E(a)===void 0&&!E(o));y(()=>{if(E(_))return;let e=setInterval(()=>document.hidden||t.look(),2e3);return()=>clearInterval(e)});var v=rl(),x=Y(v),S=e=>{s(e,{level:`warning`,children:(e,r)=>{var i=lc(),a=R(Y(i));B(i),D(()=>Z(a,` Paste the text below into your proxy, reload the proxy, and open ${t.client.name??``}.`)),n(e,i)},$$slots:{default:!0}})};m(x,e=>{E(o)&&e(S)});var C=R(x,2),w=e=>{s(e,{level:`good`,children:(e,t)=>{var r=uc(),a=Y(r),o=q(a,!0),s=R(a),c=R(s);b(c,{get at(){return E(i).at}}),U(),B(r),D(()=>{Z(o,E(_)?`It works.`:`It has worked.`),Z(s,` ${E(p)??``} `)}),n(e,r)},$$slots:{default:!0}})},T=e=>{var i=el(),a=Y(i),o=Y(a);P(o,{size:18}),B(a);var s=R(a,2),l=Y(s),d=R(Y(l)),p=q(d);B(l);var h=R(l,2),g=R(Y(h)),_=e=>{var i=dc(),a=V(i),o=q(a);U(),D(()=>{r(a,`href`,E(u)),Z(o,`open ${t.client.name??``}`)}),n(e,i)},v=e=>{var t=c(`try it.`);n(e,t)};m(g,e=>{E(u)&&!E(f)?e(_):e(v,-1)}),B(h),B(s),B(i),D(()=>Z(p,`${E(f)?.awaited??`sign-in`??``}…`)),n(e,i)};m(C,e=>{E(i)?e(w):E(a)||e(T,1)});var O=R(C,2),k=e=>{s(e,{level:`warning`,children:(e,t)=>{var i=nl(),o=V(i),s=Y(o),c=q(s),l=R(s,2),u=Y(l);b(u,{get at(){return E(a).at}}),B(l),B(o);var d=R(o,2),f=q(d,!0),p=R(d,2),m=Y(p);h(m,17,()=>E(a).certain?E(a).cures:[],({label:e,path:t})=>t,(e,t)=>{let i=()=>E(t).label,a=()=>E(t).path;var o=tl(),s=q(o,!0);D(()=>{r(o,`href`,`/panel${a()??``}`),Z(s,i())}),n(e,o)});var _=R(m,2);B(p),D(()=>{Z(c,`${(E(a).certain?E(g):`Something was refused, perhaps this app`)??``}:
          ${E(a).title??``}.`),Z(f,E(a).why),r(_,`href`,`/panel/activity/${E(a).id??``}`)}),n(e,i)},$$slots:{default:!0}})};m(O,e=>{E(a)&&e(k)}),B(v),n(e,v),M()}var al=l(`<!> <!> <!>`,1),ol=l(`<p> <a>turn on sign-in by code</a>.</p>`),sl=l(`<div class="stack narrow"><!> <!> <!> <!> <!> <!> <!> <!></div>`);function cl(e,t){F(t,!1),I(),tr(e,{tab:`Connect`,view:(e,t)=>{let i=()=>(t?.()).client,a=()=>(t?.()).reload,o=()=>(t?.()).status,c=()=>(t?.()).look,l=z(()=>rr(i())),u=z(()=>i().public?void 0:tn.get(i().id)),d=z(()=>e=>!i().public&&i().allowedScope.includes(e));var f=sl(),p=Y(f);il(p,{get client(){return i()},get status(){return o()},get look(){return c()}});var h=R(p,2);tt(h,{});var g=R(h,2),_=e=>{var t=al(),r=V(t),o=e=>{en(e,{get app(){return i().name},get paths(){return i().openPaths}})};m(r,e=>{i().openPaths.length>0&&e(o)});var s=R(r,2);to(s,{get client(){return i()},get reload(){return a()}});var c=R(s,2);{let e=z(()=>re(`upstream`));cc(c,{get site(){return i().protectedSite},get upstream(){return E(e)}})}n(e,t)};m(g,e=>{E(l)===`site`&&e(_)});var v=R(g,2),y=e=>{nr(e,{get client(){return i()},get reload(){return a()},get status(){return o()}})},b=X(()=>E(l)!==`site`||E(d)(`auth.client`)||E(d)(`auth.info`));m(v,e=>{E(b)&&e(y)});var x=R(v,2),S=e=>{to(e,{get client(){return i()},get reload(){return a()},get secret(){return E(u)}})};m(x,e=>{(E(l)===`web`||E(l)===`phone`)&&e(S)});var C=R(x,2),w=e=>{lo(e,{get clientId(){return i().clientId}})},T=e=>{s(e,{level:`warning`,children:(e,t)=>{var a=ol(),o=Y(a),s=R(o);U(),B(a),D(()=>{Z(o,`${i().name??``} has no redirect URI, and may not show a code. For a TV, `),r(s,`href`,`/panel/clients/${i().id??``}?field=allowDeviceGrant`)}),n(e,a)},$$slots:{default:!0}})};m(C,e=>{E(l)===`tv`&&i().allowDeviceGrant?e(w):E(l)===`tv`&&e(T,1)});var O=R(C,2),k=e=>{ns(e,{get client(){return i()},get secret(){return E(u)}})},A=X(()=>E(d)(`auth.client`));m(O,e=>{E(A)&&e(k)});var j=R(O,2),M=e=>{so(e,{get clientId(){return i().clientId},get secret(){return E(u)}})},N=X(()=>E(d)(`auth.info`));m(j,e=>{E(N)&&e(M)}),B(f),n(e,f)},$$slots:{view:!0}}),M()}export{cl as default};