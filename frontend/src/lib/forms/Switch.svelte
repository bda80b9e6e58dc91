<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  let { checked = $bindable(), ...field }: FieldProps & { checked: boolean } = $props();
</script>

<Field {...field} beside>
  {#snippet children(ties)}
    <input type="checkbox" role="switch" {...ties} bind:checked />
  {/snippet}
</Field>

<style>
  /* The track is drawn inside a transparent border, which makes a target for a finger. */
  input {
    width: 3rem;
    height: var(--target);
    margin: 0;
    border: solid transparent;
    border-width: 8px 0;
    border-radius: 14px / 22px;
    background: radial-gradient(circle, var(--surface) 10px, transparent 11px) left / 28px 28px
      no-repeat var(--field-line) padding-box;
    cursor: pointer;
    appearance: none;
    outline-offset: 0;
  }
  input:checked {
    background-color: var(--accent);
    background-position: right;
  }
  @media (prefers-reduced-motion: no-preference) {
    input {
      transition: background 0.12s;
    }
  }
  @media (forced-colors: active) {
    input {
      appearance: auto;
    }
  }
</style>
