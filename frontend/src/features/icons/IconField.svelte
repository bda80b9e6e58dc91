<!-- @component The choice of a bundled icon. -->
<script lang="ts">
  import Field from '../../lib/forms/Field.svelte';
  import AppIcon from './AppIcon.svelte';
  import { brands, bundledPath, symbols } from './bundled';

  let { help, value = $bindable() }: { help: string; value: string } = $props();
</script>

<Field name="icon" {help}>
  {#snippet children(ties)}
    <div class="row">
      {#if value}<AppIcon path={bundledPath(value)} size={44} />{/if}
      <select class="input" {...ties} bind:value>
        <option value="">None</option>
        <optgroup label="Apps">
          {#each Object.entries(brands) as [name, label] (name)}
            <option value={name}>{label}</option>
          {/each}
        </optgroup>
        <optgroup label="Symbols">
          {#each Object.entries(symbols) as [name, { label }] (name)}
            <option value={name}>{label}</option>
          {/each}
        </optgroup>
      </select>
    </div>
  {/snippet}
</Field>
