<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Field, { type FieldProps } from './Field.svelte';

  let { value = $bindable(), ...field }: FieldProps & { value: string } = $props();

  let shown = $state(false);
</script>

<Field {...field}>
  {#snippet children(ties)}
    <div class="row">
      <input
        class="input"
        type={shown ? 'text' : 'password'}
        autocomplete="new-password"
        autocapitalize="none"
        spellcheck="false"
        {...ties}
        bind:value
      />
      <button type="button" class="button quiet" onclick={() => (shown = !shown)}>
        {#if shown}<EyeOff size={20} />{:else}<Eye size={20} />{/if}
        <span class="unseen">{shown ? 'Hide' : 'Show'} what was typed</span>
      </button>
    </div>
  {/snippet}
</Field>
