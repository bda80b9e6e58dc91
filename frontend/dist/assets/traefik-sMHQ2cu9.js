import{h as e,i as t,m as n,r,t as i}from"./proxy-6LCoj5zV.js";function a(t=``){let n=t.trim();if(!/^[\w-]*$/.test(n))throw new e(`The certificate resolver’s name can have only letters, digits, _ and -.`);return n?{certResolver:n}:{}}function o(e){let{site:n,siteScheme:r,latchkey:o}=t(e),s=`latchkey-${n.host.replace(/[^a-z0-9-]/g,`_`)}`,c=`Host(\`${n.hostname.replace(/[[\]]/g,``)}\`)`,l=(t,...n)=>({rule:t,middlewares:[`${s}-site`,`${s}-check`,...n],service:s,...r===`https`&&{tls:a(e.certResolver)}});return{name:s,http:{routers:{[s]:l(c),[`${s}-websocket`]:l(`${c} && HeaderRegexp(\`Upgrade\`, \`(?i)^websocket$\`)`,`${s}-websocket`)},middlewares:{[`${s}-site`]:{headers:{customRequestHeaders:{"X-Forwarded-Proto":r,"X-Forwarded-Host":n.host,"X-Forwarded-Method":``,"X-Forwarded-Uri":``,"X-Forward-Auth-Status":``,Upgrade:``}}},[`${s}-check`]:{forwardAuth:{address:o+i,trustForwardHeader:!0,maxResponseBodySize:65536,authResponseHeadersRegex:`(?i)^(remote|authorization$)`}},[`${s}-websocket`]:{headers:{customRequestHeaders:{Connection:`Upgrade`,Upgrade:`websocket`}}}}}}}var s=e=>typeof e==`object`&&!Array.isArray(e);function c(e){return Object.entries(e).flatMap(([e,t])=>{if(!s(t))return`${e}: ${JSON.stringify(t)}`;let n=c(t).map(e=>`  ${e}`);return n.length>0?[`${e}:`,...n]:`${e}: {}`})}function l(e,t){if(!s(t))return[`${e}=${String(t)}`];let n=Object.entries(t).flatMap(([t,n])=>l(`${e}.${t}`,n));return n.length>0?n:[`${e}=true`]}function u(e){return`labels:
${l(`traefik`,{enable:!0,http:e}).map(e=>`  - ${n(e.split(`$`).join(`$$`))}`).join(`
`)}
`}var d=`# For Traefik 3.6.9 and later. Before that, remove maxResponseBodySize.`;function f(e){let{name:t,http:i}=o(e);return`# A file of its own in the file provider's directory.
${d}
${c({http:i}).join(`
`)}
  services:
    ${t}:
      loadBalancer:
        servers:
          - url: ${n(r(e))}
`}function p(t){let n=t.app.trim(),i=new URL(r({...t,app:/^\d+$/.test(n)?`app:${n}`:n}));if(!/^https?:|^\d+$|:\d+\/?$/i.test(n))throw new e(`Give the port on which the app listens in its container, such as 8080.`);let a=i.protocol.slice(0,-1);return{scheme:a,port:i.port||(a===`https`?443:80)}}function m(e){let{name:t,http:n}=o(e),r=p(e),i={[t]:{loadBalancer:{server:r}}};return`${d}
${u({...n,services:i})}`}export{c as a,f as i,a as n,m as r,u as t};