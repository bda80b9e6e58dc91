<script lang="ts">
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import SecretField from '../../lib/forms/SecretField.svelte';
  import Switch from '../../lib/forms/Switch.svelte';
  import { tell } from '../../lib/messages.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import type { ClientProps } from './client';
  import { notToldAmong } from './logout';
  import { sendForSecret } from './secrets';

  let { client, reload, onclose }: ClientProps & { onclose: () => void } = $props();

  const values = $state({ clientSecret: '', endTokens: false });

  async function onsubmit() {
    await sendForSecret('PUT', `/clients/${client.id}/secret`, values);
    await reload();
    tell('Secret replaced.');
    onclose();
  }
</script>

<DialogForm title="Replace the secret?" action="Replace secret" danger {onsubmit} {onclose}>
  <p>{client.name} is refused from now until you enter the new secret in its settings.</p>
  <SecretField
    name="clientSecret"
    label="Own secret"
    help="Best left empty, to have one generated."
    bind:value={values.clientSecret}
  />
  <Switch
    name="endTokens"
    label="End its tokens too"
    help="Do this if the old secret got into the wrong hands. It signs its people out."
    bind:checked={values.endTokens}
  />
  {#if values.endTokens}<NotTold apps={notToldAmong([client])} whom="people" />{/if}
</DialogForm>
