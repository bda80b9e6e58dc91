<script lang="ts">
  import CopyButton from './CopyButton.svelte';

  let { label, text }: { label: string; text: string } = $props();
  const id = $props.id();
</script>

<div class="copyable" class:lines={text.includes('\n')}>
  <label for={id}>{label}</label>
  <output {id} aria-live="off" class="mono">{text}</output>
  <div><CopyButton {text} what={label} /></div>
</div>

<style>
  .copyable {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    row-gap: 0.25rem;
  }
  label {
    align-self: center;
    font-size: 0.9375rem;
    font-weight: 600;
  }
  output {
    grid-area: 2 / 1 / 3 / 3;
    padding: 0.72rem var(--target) 0.72rem 0.8rem;
    border-radius: var(--radius);
    background: var(--sunken);
    white-space: pre-wrap;
    word-break: break-all;
    tab-size: 2;
  }
  .copyable > div {
    grid-area: 2 / 2;
  }
  /* Lines of code need the whole width, so the button moves up beside the label. */
  .lines {
    row-gap: 0;
  }
  .lines output {
    padding-right: 0.8rem;
    font-size: clamp(0.7rem, 3vw, 0.8125rem);
    word-break: normal;
  }
  .lines > div {
    grid-area: 1 / 2;
  }
</style>
