<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  let { checked = $bindable(), ...field }: FieldProps & { checked: boolean } = $props();
</script>

<Field {...field} beside>
  {#snippet children(ties)}
    <input type="checkbox" role="switch" {...ties} bind:checked />
  {/snippet}
</Field>
