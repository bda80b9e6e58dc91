<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import { inWords, type Cell } from './access';

  interface Props {
    cell: Cell;
    /** On a card, where no column names the app. */
    named?: boolean;
    onopen: (cell: Cell) => void;
  }
  let { cell, named = false, onopen }: Props = $props();

  const { user, app, verdict } = $derived(cell);
  const { brief } = $derived(inWords(cell));
  const roles = $derived(verdict.scope.filter((scope) => scope !== 'auth.none').join(', '));
</script>

<button class={verdict.denial ? 'plain' : 'good'} onclick={() => onopen(cell)}>
  {#if verdict.denial}<X size={16} />{:else}<Check size={16} />{/if}
  <span class="unseen">{user.name} at {app.name}: {verdict.denial ? 'Refused' : 'Allowed'}.</span>
  {#if named}<strong aria-hidden="true">{app.name}</strong>{/if}
  <span class:aside={named}>{roles ? `${brief}: ${roles}` : brief}</span>
</button>

<style>
  button {
    position: relative;
    display: flex;
    align-items: center;
    gap: 0.4rem;
    width: 100%;
    height: 100%;
    min-height: var(--target);
    padding: 0.3rem 0.55rem;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--tone-soft);
    color: var(--tone);
    font-size: 0.8125rem;
    line-height: 1.25;
    text-align: left;
  }
  .plain {
    border-color: var(--line);
    background: none;
  }
  button:hover {
    border-color: var(--tone);
  }
  strong {
    flex: 1 1 50%;
    font-size: 0.875rem;
    font-weight: 600;
  }
  .aside {
    flex: 0 1 auto;
    max-width: 45%;
    text-align: right;
  }
</style>
