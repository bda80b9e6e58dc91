<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import Field from '../../lib/forms/Field.svelte';
  import type { TypedClaims } from './claims';

  let { typed = $bindable(), app }: { typed: TypedClaims; app: string } = $props();

  const plain = { autocomplete: 'off', autocapitalize: 'none', spellcheck: false } as const;
</script>

<div class="stack tight">
  <Field name="claims" label="Email" help="Of an account that they already have at {app}.">
    {#snippet children(ties)}
      <input class="input" inputmode="email" {...plain} {...ties} bind:value={typed.email} />
    {/snippet}
  </Field>
  <label>Username <input class="input" {...plain} bind:value={typed.username} /></label>
  {#each typed.others as claim, index (claim)}
    <div class="row">
      <label>Claim <input class="input" {...plain} bind:value={claim.name} /></label>
      <label>Value <input class="input" {...plain} bind:value={claim.value} /></label>
      <button type="button" class="button quiet" onclick={() => typed.others.splice(index, 1)}>
        <X size={18} /><span class="unseen">Remove claim {claim.name}</span>
      </button>
    </div>
  {/each}
  {#if typed.others.length > 0}
    <p class="help">Such as a quota. A value is text or JSON: 5, true, ["a", "b"].</p>
  {/if}
  <button type="button" class="button" onclick={() => typed.others.push({ name: '', value: '' })}>
    <Plus size={18} /> Another claim
  </button>
</div>

<style>
  label {
    display: grid;
    flex: 1;
    gap: 0.3rem;
    font-weight: 600;
  }
  input {
    font-weight: 400;
  }
  .row {
    align-items: end;
  }
</style>
