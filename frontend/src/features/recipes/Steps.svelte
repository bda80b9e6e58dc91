<script lang="ts">
  import Copyable from '../../lib/ui/Copyable.svelte';
  import type { Step } from './recipe';

  let { steps }: { steps: Step[] } = $props();
</script>

<ol class="stack">
  {#each steps as step, index (index)}
    <li class="stack tight">
      <p class="row"><span class="mark good" aria-hidden="true">{index + 1}</span> {step.where}</p>
      {#if 'text' in step}
        <Copyable label="Text for step {index + 1}" text={step.text} />
      {:else}
        {#each step.fields as { label, value } (label)}
          {#if typeof value === 'boolean' || value === ''}
            <p class="row setting">
              <span class="grow">{label}</span>
              <span class={['badge', value ? 'good' : 'plain']}>
                {value === '' ? 'Leave empty' : value ? 'Turn on' : 'Turn off'}
              </span>
            </p>
          {:else}
            <Copyable {label} text={value} />
          {/if}
        {/each}
      {/if}
    </li>
  {/each}
</ol>

<style>
  li {
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  .mark {
    align-self: start;
    width: 1.6rem;
    height: 1.6rem;
    font-size: 0.875rem;
  }
  .setting {
    padding-block: 0.25rem;
    font-size: 0.9375rem;
    font-weight: 600;
  }
</style>
