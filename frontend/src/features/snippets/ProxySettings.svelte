<script lang="ts">
  import { untrack } from 'svelte';
  import { session } from '../../lib/api';
  import { outcome } from '../../lib/outcome';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import LiveInput from '../../lib/ui/LiveInput.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { caddySnippet } from './caddy';
  import { nginxSnippet } from './nginx';
  import { traefikSnippet } from './traefik';

  interface Props {
    site: string;
    /** Where the app usually listens; it stands as the app's address until another is typed. */
    upstream?: string;
  }
  let { site, upstream = '' }: Props = $props();

  const proxies = [
    {
      name: 'Caddy',
      snippet: caddySnippet,
      where: 'Add this to your Caddyfile, then reload Caddy.',
      tried: 'Latchkey’s tests run this with the real Caddy.',
    },
    {
      name: 'nginx',
      snippet: nginxSnippet,
      where:
        'Put this inside the site’s server block, in place of its location /, then reload nginx.',
      tried: 'Latchkey’s tests run this with the real nginx.',
    },
    {
      name: 'Traefik',
      snippet: traefikSnippet,
      where: 'Save this as a file for Traefik’s file provider.',
      tried: 'Checked against Traefik’s documentation, but not run.',
    },
  ] as const;

  const { issuer, directAddress } = session().site;
  const query = queryState({
    proxy: 'Caddy',
    app: untrack(() => upstream),
    latchkey: directAddress,
  });
  const proxy = $derived(proxies.find(({ name }) => name === query.proxy) ?? proxies[0]);
  const result = $derived(
    outcome(() => proxy.snippet({ issuer, site, app: query.app, latchkey: query.latchkey })),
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
  <LiveInput
    label="The app’s address"
    help="Where the proxy reaches the app. Nobody else should be able to."
    placeholder="http://127.0.0.1:8080"
    bind:value={query.app}
  />
  <LiveInput
    label="Latchkey’s address"
    help="Where the proxy reaches Latchkey: its own port, with no second proxy in between."
    bind:value={query.latchkey}
  />
  {#if result.value}
    <p>{proxy.where}</p>
    <Copyable label="{proxy.name} configuration" text={result.value} />
    <p class="help">{proxy.tried}</p>
  {:else if query.app.trim() === ''}
    <Notice level="info"><p>Type the app’s address to get the configuration.</p></Notice>
  {:else}
    <Notice level="warning" alert><p>{result.problem}</p></Notice>
  {/if}
</Card>
