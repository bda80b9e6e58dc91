<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { focusField } from '../../lib/forms/focus';
  import Card from '../../lib/ui/Card.svelte';
  import { dismiss, type Act, type Overview } from './overview';
  import Requests from './Requests.svelte';

  interface Props {
    overview: Overview;
    act: Act;
    reload: () => Promise<void>;
  }
  let { overview, act, reload }: Props = $props();

  /** The router does nothing for a link to a card of this same view. */
  function showIfHere(event: MouseEvent, path: string) {
    const [view, field = ''] = path.split('?field=');
    if (view === '/menu' && focusField(field)) event.preventDefault();
  }
</script>

<Card title="Needs attention" tight>
  <ul class="rows">
    <Requests requests={overview.requests} {act} {reload} />
    {#each overview.attention as { key, level, title, text, path }, index (index)}
      <li>
        <span class="mark {level}">
          {#if level === 'info'}<Info size={18} />{:else}<TriangleAlert size={18} />{/if}
        </span>
        <div class="grow">
          {#if path}
            <a class="covers" href="/panel{path}" onclick={(event) => showIfHere(event, path)}>
              {title}
            </a>
          {:else}
            <strong>{title}</strong>
          {/if}
          <small>{text}</small>
        </div>
        <button class="button quiet" title="Dismiss" onclick={() => act(() => dismiss(key))}>
          <X size={18} /><span class="unseen">Dismiss: {title}</span>
        </button>
      </li>
    {/each}
  </ul>
</Card>

<style>
  /* Above the link that covers the row. */
  .button.quiet {
    position: relative;
    margin-right: -0.6rem;
    color: var(--muted);
  }
  a.covers {
    color: var(--accent);
  }
</style>
