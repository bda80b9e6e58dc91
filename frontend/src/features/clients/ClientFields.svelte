<!-- @component Every field of a client but its names: first those that matter for its kind, then the rest. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { getSubmission } from '../../lib/forms/submission.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import type { ClientValues } from './client';
  import ClientField from './ClientField.svelte';
  import { kinds, type KindName } from './kinds';

  interface Props {
    values: ClientValues;
    kind: KindName;
    /** Fields to show unfolded besides those of the kind. */
    also?: string[];
    roles: string[];
    /** More to fold away. */
    children?: Snippet;
  }
  let { values = $bindable(), kind, also = [], roles, children }: Props = $props();

  const order = [
    'protectedSite',
    'allowedRedirectURI',
    'postLogoutRedirectURI',
    'homeURL',
    'requiredRole',
    'allowedScope',
    'trustedClient',
    'public',
    'allowOlderGrants',
    'clientDisabled',
  ] as const;
  const shown = $derived(order.filter((name) => [...kinds[kind].fields, ...also].includes(name)));
  const folded = $derived(order.filter((name) => !shown.includes(name)));

  const submission = getSubmission();
  let open = $state(false);
  $effect(() => {
    if ([...folded, 'clientSecret'].some((name) => submission().problems[name])) open = true;
  });
</script>

<Card title="What it may do">
  {#each shown as name (name)}<ClientField {name} bind:values {roles} />{/each}
  <details bind:open>
    <summary>More settings</summary>
    <div class="stack">
      {@render children?.()}
      {#each folded as name (name)}<ClientField {name} bind:values {roles} />{/each}
    </div>
  </details>
</Card>

<style>
  details {
    margin-bottom: -0.5rem;
    padding-top: 0.3rem;
    border-top: 1px solid var(--line);
  }
  .stack {
    padding-block: 0.5rem;
  }
</style>
