<script lang="ts">
  import { untrack } from 'svelte';
  import { send } from '../../lib/api';
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';

  interface Props {
    stored: string;
    onsaved: () => Promise<void>;
    onclose: () => void;
  }
  let { stored, onsaved, onclose }: Props = $props();

  let householdName = $state(untrack(() => stored));

  async function save() {
    await send('PUT', '/household-name', { householdName });
    onclose();
    await onsaved();
    tell('Saved.');
  }
</script>

<DialogForm title="Name your household" action="Save" onsubmit={save} {onclose}>
  <TextField
    name="householdName"
    help="It heads the sign-in page, which anyone can open, and labels new passkeys and authenticators. Empty is “Latchkey”."
    placeholder="The Berg family"
    autocapitalize="words"
    bind:value={householdName}
  />
</DialogForm>
