import{h as e,i as t,m as n,r,t as i}from"./proxy-CDLow24B.js";function a(t=``){let n=t.trim();if(!/^[\w-]*$/.test(n))throw new e(`The certificate resolver’s name can have only letters, digits, _ and -.`);return n?{certResolver:n}:{}}var o=1e6;function s(e){let{site:n,siteScheme:r,latchkey:s}=t(e),c=`latchkey-${n.host.replace(/[^a-z0-9-]/g,`_`)}`,l=`Host(\`${n.hostname.replace(/[[\]]/g,``)}\`)`,u=(t,n,...i)=>({rule:n,priority:o+t,middlewares:[`site`,...i].map(e=>`${c}-${e}`),service:c,...r===`https`&&{tls:a(e.certResolver)}}),d={[c]:u(0,l,`check`),[`${c}-websocket`]:u(1,`${l} && HeaderRegexp(\`Upgrade\`, \`(?i)^websocket$\`)`,`check`,`websocket`),[`${c}-preflight`]:u(2,`${l} && Method(\`OPTIONS\`) && HeaderRegexp(\`Access-Control-Request-Method\`, \`.\`)`,`preflight`)},f={address:s+i,trustForwardHeader:!0,maxResponseBodySize:65536,authResponseHeadersRegex:`(?i)^(remote|authorization$)`};return{name:c,http:{routers:d,middlewares:{[`${c}-site`]:{headers:{customRequestHeaders:{"X-Forwarded-Proto":r,"X-Forwarded-Host":n.host,"X-Forwarded-Method":``,"X-Forwarded-Uri":``,"X-Forward-Auth-Status":``,Upgrade:``}}},[`${c}-check`]:{forwardAuth:f},[`${c}-websocket`]:{headers:{customRequestHeaders:{Connection:`Upgrade`,Upgrade:`websocket`}}},[`${c}-preflight`]:{forwardAuth:{...f,forwardBody:!0,maxBodySize:0}}}}}}var c=e=>typeof e==`object`&&!Array.isArray(e);function l(e){return Object.entries(e).flatMap(([e,t])=>{if(!c(t))return`${e}: ${JSON.stringify(t)}`;let n=l(t).map(e=>`  ${e}`);return n.length>0?[`${e}:`,...n]:`${e}: {}`})}function u(e,t){if(!c(t))return[`${e}=${String(t)}`];let n=Object.entries(t).flatMap(([t,n])=>u(`${e}.${t}`,n));return n.length>0?n:[`${e}=true`]}function d(e){return`labels:
${u(`traefik`,{enable:!0,http:e}).map(e=>`  - ${n(e.split(`$`).join(`$$`))}`).join(`
`)}
`}var f=`# For Traefik 3.6.9 and later. Before that, remove maxResponseBodySize.`;function p(e){let{name:t,http:i}=s(e);return`# A file of its own in the file provider's directory.
${f}
${l({http:i}).join(`
`)}
  services:
    ${t}:
      loadBalancer:
        servers:
          - url: ${n(r(e))}
`}function m(t){let n=t.app.trim(),i=new URL(r({...t,app:/^\d+$/.test(n)?`app:${n}`:n}));if(!/^https?:|^\d+$|:\d+\/?$/i.test(n))throw new e(`Give the port on which the app listens in its container, such as 8080.`);let a=i.protocol.slice(0,-1);return{scheme:a,port:i.port||(a===`https`?443:80)}}function h(e){let{name:t,http:n}=s(e),r=m(e),i={[t]:{loadBalancer:{server:r}}};return`${f}
${d({...n,services:i})}`}export{l as a,p as i,a as n,h as r,d as t};