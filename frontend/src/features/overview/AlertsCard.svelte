<script lang="ts">
  import { send } from '../../lib/api';
  import { wordsOf } from '../../lib/outcome';
  import Card from '../../lib/ui/Card.svelte';
  import Copyable from '../../lib/ui/Copyable.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { Alerts } from './overview';

  let { alerts, onarrived }: { alerts: Alerts; onarrived: () => void } = $props();

  let sending = $state(false);
  let result = $state<{ level: 'good' | 'danger'; text: string }>();

  async function sendTest() {
    if (sending) return;
    [sending, result] = [true, undefined];
    try {
      await send('POST', '/alerts/test');
      result = { level: 'good', text: `${alerts.host} took the test. Look for it on your phone.` };
      onarrived();
    } catch (error) {
      result = { level: 'danger', text: wordsOf(error) };
    }
    sending = false;
  }
</script>

<Card title="Alerts" field="alerts" tight>
  <p>
    {#if alerts.host}They go to <strong>{alerts.host}</strong>.{:else}None are sent.{/if}
  </p>
  <p class="help">
    An alert tells you when someone asks for an app or is locked out, an admin signs in from a new
    browser, a backup fails, or an app cannot be told of a sign-out.
    {#if !alerts.host}
      To get them on your phone, subscribe to a topic in the app ntfy, put its address into
      <code>.env</code> like this, and restart; with Docker Compose, by <code>up -d</code>.
    {/if}
  </p>
  {#if !alerts.host}
    <Copyable label="Line for .env" text="ALERT_URL=https://ntfy.example/your-secret-topic" />
  {:else}
    {#if result}
      <Notice level={result.level} alert><p>{result.text}</p></Notice>
    {:else if alerts.failure}
      <Notice level="warning"><p>The last did not arrive: {alerts.failure}.</p></Notice>
    {/if}
    <button class="button" aria-disabled={sending} onclick={sendTest}>
      {sending ? 'Sending…' : 'Send a test'}
    </button>
  {/if}
</Card>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
