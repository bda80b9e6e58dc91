<!-- @component Whether an app is told when someone is shut out, around the field that decides it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { send } from '../../lib/api';
  import { counted, distance, moment } from '../../lib/format';
  import { attempt, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { ClientProps } from './client';

  let { client, reload, children }: ClientProps & { children: Snippet } = $props();

  const { name, logout, backchannelLogoutURI } = $derived(client);
  const undelivered = $derived(logout.waiting > 0 || logout.state === 'failing');

  // The server sends in the background, so the card looks again for a while: when it opens, when the
  // address changes and after "Try again".
  const looks = 10;
  let looksLeft = $derived(backchannelLogoutURI ? looks : 0);
  $effect(() => {
    if (!undelivered || looksLeft <= 0) return;
    const timer = setTimeout(() => reload().then(() => looksLeft--), 1500);
    return () => clearTimeout(timer);
  });

  async function tryAgain() {
    await send('POST', `/clients/${client.id}/logouts`);
    tell('Trying again.');
    looksLeft = looks;
  }
</script>

<Card title="When someone is shut out" tight>
  {#if logout.failure}
    {@const { cause, attempts, since, gaveUp } = logout.failure}
    <Notice level="danger">
      <p>
        <strong>{name} is not getting its messages,</strong> so people who were shut out may still be
        signed in there. Sign them out in the app itself, or mend this:
      </p>
      <p class="quote">At the last try, {cause}</p>
      <p>
        Tried {counted(attempts, 'time')} since {moment(since)}.
        {gaveUp ? 'Latchkey gave up after a day.' : 'Latchkey keeps trying for a day.'}
      </p>
      <p>
        <button type="button" class="button" onclick={() => attempt(tryAgain)}>Try again</button>
      </p>
    </Notice>
  {:else if logout.state === 'told'}
    <Notice level="good">
      <p>
        <strong>{name} is told,</strong> so that it signs them out too.
        {logout.lastDeliveredAt
          ? `It last took a message ${distance(logout.lastDeliveredAt)}.`
          : 'No message has reached it yet.'}
        {#if logout.waiting > 0}On the way: {counted(logout.waiting, 'message')}.{/if}
      </p>
    </Notice>
  {:else}
    <Notice level="warning">
      <p>
        <strong>{name} is not told.</strong> It may keep them signed in until you sign them out in the
        app itself.
      </p>
    </Notice>
  {/if}
  <details>
    <summary>{backchannelLogoutURI ? 'Where it is told' : 'Have it told'}</summary>
    {@render children()}
  </details>
</Card>

<style>
  details:not([open]) {
    margin-bottom: -0.5rem;
  }
</style>
