<script lang="ts">
  import { session } from '../../lib/api';
  import { outcome } from '../../lib/outcome';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import LiveInput from '../../lib/ui/LiveInput.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { ClientRow } from '../clients/client';
  import { tokenCurl } from './curl';

  let { client, secret }: { client: ClientRow; secret?: string } = $props();

  const query = queryState({ resource: '' });
  const command = $derived(
    outcome(() =>
      tokenCurl({
        issuer: session().site.issuer,
        clientId: client.clientId,
        clientSecret: secret,
        allowedScope: client.allowedScope,
        resource: query.resource.trim(),
      }),
    ),
  );
</script>

<Card title="Get a token">
  {#if command.value}
    <Copyable label="Command to get a token" text={command.value} />
  {:else}
    <Notice level="warning" alert><p>{command.problem}</p></Notice>
  {/if}
  <p class="help">
    {#if !secret}Set <code>CLIENT_SECRET</code> in the shell first.{/if}
    The device sends the answer’s <code>access_token</code> to an API in the header
    <code>Authorization: Bearer …</code>, and asks again when it runs out.
  </p>
  <LiveInput
    label="For a protected site"
    help="Optional: the site’s address. One of the site’s required roles must be among this client’s scopes."
    placeholder="https://"
    bind:value={query.resource}
  />
</Card>
