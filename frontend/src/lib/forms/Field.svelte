<!-- @component The label, help and problem around a control, which gets the attributes that tie them to it. -->
<script lang="ts" module>
  export interface FieldProps {
    name: string;
    /** By default, what the field of that name is called everywhere. */
    label?: string;
    help?: string;
  }

  export interface Ties {
    id: string;
    'aria-describedby': string;
    'aria-invalid': boolean;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { fieldLabels } from '../words';
  import { getSubmission } from './submission.svelte';

  type Props = FieldProps & {
    beside?: boolean;
    /** For several controls, which the label names together. */
    group?: boolean;
    children: Snippet<[Ties]>;
  };
  let { name, label, help, beside = false, group = false, children }: Props = $props();

  const id = $props.id();
  const submission = getSubmission();
  const problem = $derived(submission().problems[name]);
</script>

<div
  class="field"
  class:beside
  data-field={name}
  role={group ? 'group' : undefined}
  aria-labelledby={group ? `${id}-label` : undefined}
>
  {#if group}<span class="label" id="{id}-label">{label ?? fieldLabels[name]}</span>{:else}<label
      class="label"
      for={id}
    >
      {label ?? fieldLabels[name]}
    </label>{/if}
  <p class="help" id="{id}-help">{help ?? ''}</p>
  <div class="control" oninput={() => (submission().problems[name] = '')}>
    {@render children({
      id,
      'aria-describedby': problem ? `${id}-problem ${id}-help` : `${id}-help`,
      'aria-invalid': Boolean(problem),
    })}
  </div>
  {#if problem}<p class="problem" id="{id}-problem">{problem}</p>{/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  .label {
    font-weight: 600;
  }
  .control {
    display: flex;
    flex-direction: column;
    gap: 0.45rem;
    margin-top: 0.4rem;
  }
  .problem {
    grid-column: 1 / -1;
    margin-top: 0.35rem;
  }
  .beside {
    grid-template-columns: minmax(0, 1fr) auto;
    column-gap: 1rem;
  }
  .beside .control {
    grid-area: 1 / 2 / 3;
    margin: 0;
  }
</style>
