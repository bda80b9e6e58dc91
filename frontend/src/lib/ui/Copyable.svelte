<script lang="ts">
  import CopyButton from './CopyButton.svelte';

  let { label, text }: { label: string; text: string } = $props();
  const id = $props.id();
</script>

<div class="copyable">
  <label for={id}>{label}</label>
  <div>
    <output {id} aria-live="off" class="grow mono">{text}</output>
    <CopyButton {text} what={label} />
  </div>
</div>

<style>
  .copyable {
    display: grid;
    gap: 0.25rem;
  }
  label {
    font-size: 0.9375rem;
    font-weight: 600;
  }
  .copyable > div {
    display: flex;
    align-items: start;
    min-width: 0;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  output {
    padding: 0.72rem 0 0.72rem 0.8rem;
    white-space: pre-wrap;
    tab-size: 2;
  }
</style>
