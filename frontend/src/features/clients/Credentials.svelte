<script lang="ts">
  import { session } from '../../lib/api';
  import { attempt } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import { knownSecrets, sendForSecret, type ClientProps } from './client';
  import SecretDialog from './SecretDialog.svelte';

  let { client, reload }: ClientProps = $props();

  const { revealSecrets } = session().site;
  const secret = $derived(knownSecrets.get(client.id));
  let replacing = $state(false);

  const reveal = () => attempt(() => sendForSecret('POST', `/clients/${client.id}/reveal`));
</script>

<Card title="Credentials" help="What it proves itself with. The ID is fixed." field="clientSecret">
  <Copyable label="Client ID" text={client.clientId} />
  {#if client.public}
    <p class="help">
      A public client has no secret. It must use PKCE when it signs someone in through a browser.
    </p>
  {:else}
    {#if secret}
      <Copyable label="Client secret" text={secret} />
      {#if !revealSecrets}
        <Notice level="warning"><p>Copy the secret now. It is not shown again.</p></Notice>
      {/if}
    {:else if client.needsSecret}
      <Notice level="danger">
        <p>Its secret was lost with the key that sealed it. It is refused until it has one.</p>
      </Notice>
    {:else if !revealSecrets}
      <p class="help">The secret is stored sealed and is not shown. If it is lost, replace it.</p>
    {/if}
    <div class="buttons">
      {#if revealSecrets && !secret && !client.needsSecret}
        <button class="button" onclick={reveal}>Reveal secret</button>
      {/if}
      <button class="button" onclick={() => (replacing = true)}>Replace secret</button>
    </div>
  {/if}
</Card>

{#if replacing}<SecretDialog {client} {reload} onclose={() => (replacing = false)} />{/if}
