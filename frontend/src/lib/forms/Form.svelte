<!-- @component A form whose refusals stand at their fields, the first of which gets the focus. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import Notice from '../ui/Notice.svelte';
  import { fieldLabels } from '../words';
  import { findField, focusField } from './focus';
  import { setSubmission, type Submission } from './submission.svelte';

  interface Props {
    submission: Submission;
    onsubmit: () => Promise<unknown>;
    children: Snippet;
    buttons: Snippet;
  }
  let { submission, onsubmit, children, buttons }: Props = $props();
  setSubmission(() => submission);

  let form = $state<HTMLFormElement>();

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    const sent = submission;
    await sent.run(onsubmit);
    await tick();
    if (!form) return;
    for (const [field, problem] of Object.entries(sent.problems)) {
      if (!findField(field, form)) sent.failure += `${fieldLabels[field] ?? field}: ${problem} `;
    }
    await tick();
    const first = form.querySelector('[aria-invalid="true"]')?.closest<HTMLElement>('[data-field]');
    if (first) focusField(first.dataset.field ?? '', form);
    else form.querySelector('[role="alert"]')?.scrollIntoView({ block: 'center' });
  }
</script>

<form class="stack" novalidate onsubmit={submit} bind:this={form}>
  {@render children()}
  {#if submission.failure}
    <Notice level="danger" alert><p>{submission.failure}</p></Notice>
  {/if}
  {@render buttons()}
</form>
