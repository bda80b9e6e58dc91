<script lang="ts" module>
  import type { FieldValue } from '../words';

  /** `before` is missing for a new record, `after` for a deleted one. */
  export interface Change {
    field: string;
    before?: FieldValue;
    after?: FieldValue;
  }
</script>

<script lang="ts">
  import { fieldLabels, valueInWords } from '../words';

  let { changes }: { changes: Change[] } = $props();
</script>

<dl>
  {#each changes as { field, before, after } (field)}
    <div>
      <dt>{fieldLabels[field] ?? field}</dt>
      {#if before !== undefined}
        <dd><span class="when">Before</span> <span>{valueInWords(field, before)}</span></dd>
      {/if}
      {#if after !== undefined}
        <dd>
          {#if before !== undefined}<span class="when">After</span>{/if}
          <span class="is">{valueInWords(field, after)}</span>
        </dd>
      {/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    gap: 0.65rem;
  }
  dt {
    font-weight: 600;
  }
  dd {
    display: flex;
    color: var(--muted);
    font-size: 0.9375rem;
  }
  .when {
    flex: 0 0 4rem;
  }
  .is {
    color: var(--text);
  }
</style>
