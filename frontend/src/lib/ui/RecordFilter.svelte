<!-- @component Chooses one user or client, or all. -->
<script lang="ts">
  import { get } from '../api';
  import { Resource } from '../resource.svelte';

  interface Props {
    of: 'user' | 'client';
    /** The record's ID, or "". */
    value: string;
    onchange: () => void;
  }
  let { of, value = $bindable(), onchange }: Props = $props();

  const noun = $derived(of === 'user' ? 'person' : 'app');
  const records = new Resource(() => get<{ id: string; name: string }[]>(`/${of}s`));
  const { compare } = new Intl.Collator();
  const choices = $derived(records.data?.toSorted((a, b) => compare(a.name, b.name)) ?? []);
</script>

<select class="input" aria-label={of === 'user' ? 'Person' : 'App'} bind:value {onchange}>
  <option value="">Any {noun}</option>
  {#if value && !choices.some(({ id }) => id === value)}
    <option {value}>{records.data ? `A deleted ${noun}` : '…'}</option>
  {/if}
  {#each choices as { id, name } (id)}<option value={id}>{name}</option>{/each}
</select>
