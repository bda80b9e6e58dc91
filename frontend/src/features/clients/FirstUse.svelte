<!-- @component Waits for an app's first sign-in or token, and says that it worked, or why it did not. -->
<script lang="ts">
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import Notice from '../../lib/ui/Notice.svelte';
  import Time from '../../lib/ui/Time.svelte';
  import type { Client, Status } from './client';
  import { kindOf, type KindName } from './kinds';

  interface Props {
    client: Client;
    status: Status;
    look: () => Promise<void>;
  }
  let { client, status, look }: Props = $props();

  const { worked, refusal, outdatedProxyText } = $derived(status);
  const kind = $derived(kindOf(client));
  const address = $derived(client.protectedSite || client.homeURL);

  const machines: Partial<Record<KindName, { awaited: string; done: string }>> = {
    device: { awaited: 'token', done: 'It got a token' },
    api: { awaited: 'token check', done: 'It checked a token' },
  };
  const machine = $derived(machines[kind]);
  const done = $derived(worked?.who ? `${worked.who} signed in` : (machine?.done ?? 'It was used'));
  const refused = $derived(worked ? 'One try since was refused' : 'It was refused');

  const settled = $derived(worked !== undefined && refusal === undefined && !outdatedProxyText);
  $effect(() => {
    if (settled) return;
    const timer = setInterval(() => document.hidden || look(), 2000);
    return () => clearInterval(timer);
  });
</script>

<section class="stack tight" aria-label="Does it work?" aria-live="polite">
  {#if outdatedProxyText}
    <Notice level="warning">
      <p>
        <strong>Your proxy may have an older text, which can let strangers in.</strong>
        Paste the text below into your proxy, reload the proxy, and open {client.name}.
      </p>
    </Notice>
  {/if}
  {#if worked}
    <Notice level="good">
      <p>
        <strong>{settled ? 'It works.' : 'It has worked.'}</strong>
        {done}
        <Time at={worked.at} />.
      </p>
    </Notice>
  {:else if !refusal}
    <div class="card waiting">
      <span class="mark plain"><Hourglass size={18} /></span>
      <p class="grow">
        <strong>Waiting for the first <span>{machine?.awaited ?? 'sign-in'}…</span></strong>
        <small>
          Set it up as below, then
          {#if address && !machine}
            <a href={address} target="_blank" rel="noreferrer">open {client.name}</a> and sign in.
          {:else}
            try it.
          {/if}
        </small>
      </p>
    </div>
  {/if}
  {#if refusal}
    <Notice level="warning">
      <p>
        <strong>
          {refusal.certain ? refused : 'Something was refused, perhaps this app'}:
          {refusal.title}.
        </strong>
        <small><Time at={refusal.at} /></small>
      </p>
      <p>{refusal.why}</p>
      <div class="buttons">
        {#each refusal.certain ? refusal.cures : [] as { label, path } (path)}
          <a class="button" href="/panel{path}">{label}</a>
        {/each}
        <a class="button" href="/panel/activity/{refusal.id}">See the details</a>
      </div>
    </Notice>
  {/if}
</section>

<style>
  strong span {
    white-space: nowrap;
  }
  .waiting {
    flex-direction: row;
    align-items: center;
    gap: 0.75rem;
    padding-block: 0.75rem;
  }
</style>
