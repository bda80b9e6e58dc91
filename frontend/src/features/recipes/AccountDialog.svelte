<!-- @component Changes what one person is called in an app, and keeps their other claims. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { get, send } from '../../lib/api';
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import TextField from '../../lib/forms/TextField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import type { Person } from '../clients/adding';
  import type { ClientProps } from '../clients/client';
  import { claimWords, nameAt, tidyName } from './accounts';
  import type { ExistingAccounts } from './recipe';

  interface Props extends ClientProps {
    person: Person;
    accounts: ExistingAccounts;
    onclose: () => void;
  }
  let { client, reload, person, accounts, onclose }: Props = $props();

  const { claim, help } = $derived(accounts);
  const { noun, inputmode } = $derived(claimWords[claim]);
  let name = $state(untrack(() => nameAt(person, client.clientId, claim)));

  async function onsubmit() {
    const { apps } = await get<Person>(`/users/${person.id}`);
    const claims = {
      ...apps?.[client.clientId]?.claims,
      [claim]: tidyName(name, claim) || undefined,
    };
    await send('PUT', `/access/${person.id}/${client.id}`, { claims });
    await reload();
    tell(`Saved for ${person.name} at ${client.name}.`);
    onclose();
  }
</script>

<DialogForm title="{person.name} at {client.name}" action="Save" {onsubmit} {onclose}>
  <TextField
    name="claims"
    label="Their {noun} there"
    {help}
    placeholder="Empty if they have no account"
    {inputmode}
    bind:value={name}
  />
  <p class="help">
    If they have signed in there through Latchkey before, the app may keep them in the account that
    they got then.
  </p>
</DialogForm>
