<!-- @component Every field of a client but its names: first those that matter for its kind, then the rest. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { getSubmission } from '../../lib/forms/submission.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import type { ClientValues } from './client';
  import ClientField from './ClientField.svelte';
  import { fieldNames } from './fields';
  import { kinds, type KindName } from './kinds';

  interface Props {
    values: ClientValues;
    kind: KindName;
    /** Fields to show unfolded besides those of the kind. */
    also?: string[];
    /** Fields that the form shows in another card. */
    omit?: string[];
    roles: string[];
    /** What to show under a field, given its name. */
    below?: Snippet<[string]>;
    /** More to fold away. */
    children?: Snippet;
  }
  let {
    values = $bindable(),
    kind,
    also = [],
    omit = [],
    roles,
    below,
    children,
  }: Props = $props();

  const names = $derived(fieldNames.filter((name) => !omit.includes(name)));
  const shown = $derived(names.filter((name) => [...kinds[kind].fields, ...also].includes(name)));
  const folded = $derived(names.filter((name) => !shown.includes(name)));

  const submission = getSubmission();
  let open = $state(false);
  $effect(() => {
    if ([...folded, 'clientSecret'].some((name) => submission().problems[name])) open = true;
  });
</script>

{#snippet fields(list: typeof names)}
  {#each list as name (name)}
    <ClientField {name} bind:values {roles} />
    {@render below?.(name)}
  {/each}
{/snippet}

<Card title="What it may do">
  {@render fields(shown)}
  <details bind:open>
    <summary>More settings</summary>
    <div class="stack">
      {@render children?.()}
      {@render fields(folded)}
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
