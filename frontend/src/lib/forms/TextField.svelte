<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field, { type FieldProps } from './Field.svelte';

  type Props = FieldProps & HTMLInputAttributes & { value: string };
  let { name, label, help, value = $bindable(), ...attributes }: Props = $props();
</script>

<Field {name} {label} {help}>
  {#snippet children(ties)}
    <input
      class="input"
      dir="auto"
      autocomplete="off"
      autocapitalize="none"
      spellcheck="false"
      {...attributes}
      {...ties}
      bind:value
    />
  {/snippet}
</Field>
