<script lang="ts">
  import { session } from '../../lib/api';
  import { attempt, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { ClientProps, Status } from './client';
  import SecretDialog from './SecretDialog.svelte';
  import { isUnused, knownSecrets, sendForSecret } from './secrets';

  let { client, reload, status }: ClientProps & { status: Status } = $props();

  const { revealSecrets } = session().site;
  const secret = $derived(knownSecrets.get(client.id));
  const lostUnused = $derived(!secret && !revealSecrets && isUnused(client, status));
  let replacing = $state(false);
  let making = $state(false);

  const reveal = () => attempt(() => sendForSecret('POST', `/clients/${client.id}/reveal`));

  async function makeAnother() {
    if (making) return;
    making = true;
    await attempt(async () => {
      await sendForSecret('PUT', `/clients/${client.id}/secret`, {});
      await reload();
      tell('Here is the new secret.');
    });
    making = false;
  }
</script>

<Card title="Credentials" field="clientSecret">
  <Copyable label="Client ID" text={client.clientId} />
  {#if client.public}
    <p class="help">It has no secret, and must use PKCE to sign someone in through a browser.</p>
  {:else}
    {#if secret}
      <Copyable label="Client secret" text={secret} />
      {#if client.protectedSite}
        <p class="help">
          The proxy needs no secret. Only a script that gets tokens for this site does.
        </p>
      {:else if !revealSecrets}<p class="help">Copy the secret now. It is not shown again.</p>{/if}
    {:else if client.needsSecret}
      <Notice level="danger">
        <p>Its secret was lost with the key that sealed it. It is refused until it has one.</p>
      </Notice>
    {:else if lostUnused}
      <p class="help">
        The secret is shown only once. If you have not pasted it yet, make another in its place.
      </p>
    {:else if !revealSecrets}
      <p class="help">The secret is stored sealed and is not shown. If it is lost, replace it.</p>
    {/if}
    <div class="buttons">
      {#if client.needsSecret || lostUnused}
        <button class="button" aria-disabled={making} onclick={makeAnother}>
          Make a new secret
        </button>
      {:else if revealSecrets && !secret}
        <button class="button" onclick={reveal}>Reveal secret</button>
      {/if}
      {#if !lostUnused}
        <button class="button" onclick={() => (replacing = true)}>Replace secret</button>
      {/if}
    </div>
  {/if}
</Card>

{#if replacing}<SecretDialog {client} {reload} onclose={() => (replacing = false)} />{/if}
