<script lang="ts">
  import { send } from '../../lib/api';
  import DialogForm from '../../lib/forms/DialogForm.svelte';
  import SecretField from '../../lib/forms/SecretField.svelte';
  import { tell } from '../../lib/messages.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import NotTold from '../../lib/ui/NotTold.svelte';
  import { signedOutEverywhere } from './shutOut';
  import type { UserProps } from './user';

  let { user, reload, onclose }: UserProps & { onclose: () => void } = $props();

  let password = $state('');

  async function onsubmit() {
    await send('PUT', `/users/${user.id}/password`, { password });
    await reload();
    tell('Password set.');
    onclose();
  }
</script>

<DialogForm title="Set a password for {user.name}" action="Set password" {onsubmit} {onclose}>
  <p>
    {signedOutEverywhere(user)} Any link is withdrawn; passkeys and the authenticator stay. With a one-time
    link instead, you would never know their password.
  </p>
  {#if user.passkeys.length > 0}
    <Notice level="warning">
      <p>
        If the account was stolen, use “Lost phone” instead: a thief’s passkey would outlast a new
        password.
      </p>
    </Notice>
  {/if}
  <SecretField
    name="password"
    label="New password"
    help="At least 8 characters."
    bind:value={password}
  />
  <NotTold apps={user.notTold} whom={user.name} />
</DialogForm>
