<!-- @component One of a person's app passwords, in the list of their sign-ins. -->
<script lang="ts">
  import KeySquare from '@lucide/svelte/icons/key-square';
  import { send } from '../../lib/api';
  import { distance } from '../../lib/format';
  import { confirm, tell } from '../../lib/messages.svelte';
  import type { AppPassword, UserProps } from './user';

  let { user, reload, password }: UserProps & { password: AppPassword } = $props();

  const { id, name, site, createdAt, lastUsedAt } = $derived(password);

  async function revoke() {
    const revoked = await confirm({
      title: 'Revoke this app password?',
      quote: name,
      text: `Whatever uses it is shut out of ${site} now. ${user.name} can make a new one on their home page.`,
      action: 'Revoke',
      danger: true,
      run: () => send('DELETE', `/users/${user.id}/app-passwords/${id}`).finally(reload),
    });
    if (revoked) tell('App password revoked.');
  }
</script>

<li>
  <KeySquare size={20} />
  <div class="grow">
    <bdi>{name}</bdi>
    <small>
      App password for <bdi>{site}</bdi> · made {distance(createdAt)} ·
      {lastUsedAt ? `used ${distance(lastUsedAt)}` : 'not used yet'}
    </small>
  </div>
  <button class="button quiet" onclick={revoke}>
    Revoke <span class="unseen">app password {name}</span>
  </button>
</li>
