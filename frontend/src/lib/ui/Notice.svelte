<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  interface Props {
    level: 'good' | 'info' | 'warning' | 'danger';
    /** Has a screen reader announce it. */
    alert?: boolean;
    children: Snippet;
  }
  let { level, alert = false, children }: Props = $props();

  const Icon = $derived(
    { good: CircleCheck, info: Info, warning: TriangleAlert, danger: TriangleAlert }[level],
  );
</script>

<div class="notice {level}" role={alert ? 'alert' : undefined}>
  <span><Icon size={18} /></span>
  <div class="stack tight grow">{@render children()}</div>
</div>

<style>
  .notice {
    display: flex;
    gap: 0.65rem;
    padding: 0.75rem 0.9rem;
    border-radius: var(--radius);
    background: var(--tone-soft);
    font-size: 0.9375rem;
  }
  span {
    display: flex;
    padding-top: 0.1rem;
    color: var(--tone);
  }
</style>
