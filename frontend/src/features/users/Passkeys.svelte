<script lang="ts">
  import KeyRound from '@lucide/svelte/icons/key-round';
  import { send } from '../../lib/api';
  import { distance } from '../../lib/format';
  import { tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import { confirmShutOut, signedOutEverywhere } from './shutOut';
  import type { Passkey, UserProps } from './user';

  let { user, reload }: UserProps = $props();

  function whatIsLeft(removed: Passkey) {
    const others = user.passkeys.filter(({ id, usable }) => usable && id !== removed.id);
    return user.hasPassword || others.length > 0
      ? 'Their other ways in stay.'
      : 'They have no other way in, and will need a link.';
  }

  async function remove(passkey: Passkey) {
    await reload();
    const removed = await confirmShutOut(user, {
      title: 'Remove this passkey?',
      quote: passkey.name,
      text: `${signedOutEverywhere(user)} ${whatIsLeft(passkey)}`,
      action: 'Remove passkey',
      run: () => send('DELETE', `/users/${user.id}/passkeys/${passkey.id}`).finally(reload),
    });
    if (removed) tell('Passkey removed.');
  }
</script>

{#if user.passkeys.length > 0}
  <Card title="Passkeys" tight>
    <ul class="rows">
      {#each user.passkeys as passkey (passkey.id)}
        {@const { name, createdAt, lastUsedAt, usable } = passkey}
        <li>
          <KeyRound size={20} />
          <div class="grow">
            {name}
            <small>
              Added {distance(createdAt)} · {lastUsedAt
                ? `used ${distance(lastUsedAt)}`
                : 'not used yet'}
            </small>
            {#if !usable}
              <small class="problem">Does not work at the address that Latchkey has now.</small>
            {/if}
          </div>
          <button class="button quiet" onclick={() => remove(passkey)}>
            Remove <span class="unseen">passkey {name}</span>
          </button>
        </li>
      {/each}
    </ul>
  </Card>
{/if}
