<script lang="ts">
  import { untrack } from 'svelte';
  import { session } from '../../lib/api';
  import { outcome } from '../../lib/outcome';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import LiveInput from '../../lib/ui/LiveInput.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { isLoopback, originAddress } from './address';
  import { proxies } from './proxies';
  import { keepProxyInput, keptProxyInput } from './proxyInput';

  interface Props {
    site: string;
    /** Where the app usually listens; it stands as the app's address until another is typed. */
    upstream?: string;
  }
  let { site, upstream = '' }: Props = $props();

  const { issuer, directAddress } = session().site;
  const query = queryState({
    proxy: 'Caddy',
    app: untrack(() => upstream),
    latchkey: directAddress,
    certResolver: '',
    ...untrack(() => keptProxyInput(site)),
  });
  $effect(() => keepProxyInput(site, { ...query }));
  const proxy = $derived(proxies.find(({ name }) => name === query.proxy) ?? proxies[0]);
  const result = $derived(outcome(() => proxy.snippet({ issuer, site, ...query })));
  const asksItself = $derived(
    proxy.inContainer && outcome(() => isLoopback(originAddress(query.latchkey))).value,
  );
</script>

<Card title="Set up your proxy" help="It asks Latchkey about each visitor to {site}.">
  <div class="segments" role="group" aria-label="Proxy">
    {#each proxies as { name } (name)}
      <button aria-pressed={name === proxy.name} onclick={() => (query.proxy = name)}>
        {name}
      </button>
    {/each}
  </div>
  {#if proxy.appHelp}
    <LiveInput
      label="The app’s address"
      help={proxy.appHelp}
      placeholder="http://127.0.0.1:8080"
      bind:value={query.app}
    />
  {/if}
  <LiveInput
    label="Latchkey’s address"
    help="Where the proxy reaches Latchkey: its own port, with no second proxy in between. In a container, 127.0.0.1 is that container itself."
    bind:value={query.latchkey}
  />
  {#if asksItself}
    <Notice level="warning">
      <p>
        This proxy runs in a container, so this address leads to itself unless that uses the host’s
        network. Give the name of Latchkey’s container, or the server’s address on your network.
      </p>
    </Notice>
  {/if}
  {#if proxy.hasCertResolver && site.startsWith('https:')}
    <LiveInput
      label="Certificate resolver"
      help="Its name under certificatesResolvers. Leave it empty only if Traefik has a certificate for the site already."
      bind:value={query.certResolver}
    />
  {/if}
  {#if result.value}
    <p>{proxy.where}</p>
    <Copyable label="{proxy.name} configuration" text={result.value} />
    <p class="help">{proxy.tried}</p>
  {:else if proxy.appHelp && query.app.trim() === ''}
    <Notice level="info"><p>Type the app’s address to get the configuration.</p></Notice>
  {:else}
    <Notice level="warning" alert><p>{result.problem}</p></Notice>
  {/if}
</Card>

<style>
  .segments {
    flex-wrap: wrap;
  }
</style>
