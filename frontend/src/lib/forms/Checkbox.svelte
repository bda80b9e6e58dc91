<!-- @component A tick whose whole row is the target. -->
<script lang="ts">
  interface Props {
    text?: string;
    /** For a screen reader, where the text does not say it all. */
    name?: string;
    note?: string;
    checked: boolean;
  }
  let { text, name, note, checked = $bindable() }: Props = $props();
  const id = $props.id();
</script>

<label>
  <input
    type="checkbox"
    aria-label={name ?? text}
    aria-describedby={note ? id : undefined}
    bind:checked
  />
  <span>
    <bdi>{text}</bdi>
    {#if note}<small {id}>{note}</small>{/if}
  </span>
</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    min-height: var(--target);
    line-height: 1.2;
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.5rem;
    height: 1.5rem;
    margin: 0;
    accent-color: var(--accent);
    cursor: inherit;
  }
  span {
    min-width: 0;
    padding-block: 0.2rem;
    overflow: hidden;
    overflow-wrap: normal;
    text-overflow: ellipsis;
  }
  small {
    overflow: hidden;
    font-size: 0.8125rem;
    text-overflow: ellipsis;
  }
</style>
