<script lang="ts">
  import { queryValue } from '../../lib/query.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import AppSettings from '../recipes/AppSettings.svelte';
  import CheckToken from '../snippets/CheckToken.svelte';
  import DeviceCode from '../snippets/DeviceCode.svelte';
  import GetToken from '../snippets/GetToken.svelte';
  import LocalIssuer from '../snippets/LocalIssuer.svelte';
  import ProxySettings from '../snippets/ProxySettings.svelte';
  import ClientFrame from './ClientFrame.svelte';
  import Credentials from './Credentials.svelte';
  import FirstUse from './FirstUse.svelte';
  import { kindOf } from './kinds';
  import OpenPathsWarning from './OpenPathsWarning.svelte';
  import { knownSecrets } from './secrets';
</script>

<ClientFrame tab="Connect">
  {#snippet view({ client, reload, status, look })}
    {@const kind = kindOf(client)}
    {@const secret = client.public ? undefined : knownSecrets.get(client.id)}
    {@const may = (scope: string) => !client.public && client.allowedScope.includes(scope)}
    <div class="stack narrow">
      <FirstUse {client} {status} {look} />
      <LocalIssuer />
      {#if kind === 'site'}
        {#if client.openPaths.length > 0}<OpenPathsWarning
            app={client.name}
            paths={client.openPaths}
          />{/if}
        <AppSettings {client} {reload} />
        <ProxySettings site={client.protectedSite} upstream={queryValue('upstream')} />
      {/if}
      {#if kind !== 'site' || may('auth.client') || may('auth.info')}
        <Credentials {client} {reload} {status} />
      {/if}
      {#if kind === 'web' || kind === 'phone'}<AppSettings {client} {reload} {secret} />{/if}
      {#if kind === 'tv' && client.allowDeviceGrant}
        <DeviceCode clientId={client.clientId} />
      {:else if kind === 'tv'}
        <Notice level="warning">
          <p>
            {client.name} has no redirect URI, and may not show a code. For a TV,
            <a href="/panel/clients/{client.id}?field=allowDeviceGrant">turn on sign-in by code</a>.
          </p>
        </Notice>
      {/if}
      {#if may('auth.client')}<GetToken {client} {secret} />{/if}
      {#if may('auth.info')}<CheckToken clientId={client.clientId} {secret} />{/if}
    </div>
  {/snippet}
</ClientFrame>
