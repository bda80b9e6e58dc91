<script lang="ts">
  import { kinds, type KindName } from './kinds';

  let { kind, onpick }: { kind: KindName; onpick: (kind: KindName) => void } = $props();
  const id = $props.id();
</script>

<div class="kinds" role="radiogroup" aria-label="Kind of client">
  {#each Object.entries(kinds) as [name, { label, help, Icon }] (name)}
    <div class="kind">
      <input
        type="radio"
        name="kind"
        id="{id}-{name}"
        aria-describedby="{id}-{name}-help"
        checked={name === kind}
        onchange={() => onpick(name as KindName)}
      />
      <Icon size={22} />
      <div>
        <label for="{id}-{name}">{label}</label>
        <small id="{id}-{name}-help">{help}</small>
      </div>
    </div>
  {/each}
</div>

<style>
  .kinds {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
    gap: 0.45rem;
  }
  .kind {
    position: relative;
    display: flex;
    align-items: center;
    gap: 0.75rem;
    padding: 0.5rem 0.75rem;
    border-radius: var(--radius);
    color: var(--muted);
    line-height: 1.3;
  }
  .kind:has(:checked) {
    background: var(--accent-soft);
    color: var(--accent);
  }
  label {
    color: var(--text);
    font-weight: 600;
  }
  small {
    font-size: 0.8125rem;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border: 1px solid var(--line);
    border-radius: inherit;
    background: none;
    cursor: pointer;
    appearance: none;
  }
  input:hover {
    border-color: var(--field-line);
  }
  input:checked {
    border: 2px solid var(--accent);
  }
</style>
