<script lang="ts">
  import { send } from '../../lib/api';
  import { confirm, tell } from '../../lib/messages.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { ExplainedEvent } from './event';
  import UriMismatch from './UriMismatch.svelte';

  let { event, reload }: { event: ExplainedEvent; reload: () => Promise<void> } = $props();

  const { explanation, mismatch } = $derived(event);

  const add = () =>
    confirm({
      title: `Add this address to ${event.clientName}?`,
      quote: mismatch?.sent,
      text: 'It is on a site that this app already uses. But anyone can cause a refusal, so add it only if you expected the app to send it.',
      action: 'Add address',
      async run() {
        await send('POST', `/events/${event.id}/near-miss`);
        await reload();
        tell('Address added.');
      },
    });
</script>

{#if explanation}
  <Card title="Why was this refused?">
    <p>{explanation.why}</p>
    {#if mismatch}<UriMismatch {mismatch} />{/if}
    {#if explanation.mended}
      <Notice level="good"><p>This has been mended since.</p></Notice>
    {:else}
      {#if mismatch && !mismatch.nearMiss}
        <Notice level="warning">
          <p>
            This is no valid address on a site that the app already uses, and anyone can send such a
            request. Check the app’s own settings before you register it.
          </p>
        </Notice>
      {/if}
      <div class="buttons">
        {#if mismatch?.nearMiss}
          <button class="button primary" onclick={add}>Add this address</button>
        {/if}
        {#each explanation.cures as { label, path }, index (path)}
          <a class={['button', { primary: index === 0 && !mismatch }]} href="/panel{path}">
            {label}
          </a>
        {/each}
      </div>
    {/if}
  </Card>
{/if}
