<script lang="ts">
  import type { OpenQuestion } from '../lib/messages.svelte';
  import DialogForm from '../lib/forms/DialogForm.svelte';
  import NotTold from '../lib/ui/NotTold.svelte';

  let { question }: { question: OpenQuestion } = $props();

  async function agree() {
    const { run, settle } = question;
    await run?.();
    settle(true);
  }
</script>

<DialogForm
  title={question.title}
  action={question.action}
  cancel={question.cancel}
  danger={question.danger}
  onsubmit={agree}
  onclose={() => question.settle(false)}
>
  {#if question.quote}<p class="quote">{question.quote}</p>{/if}
  <p>{question.text}</p>
  {#if question.points?.length}
    <ul class="points">
      {#each question.points as point (point)}<li>{point}</li>{/each}
    </ul>
  {/if}
  {#if question.after}<p class="muted">{question.after}</p>{/if}
  {#if question.notTold}<NotTold {...question.notTold} />{/if}
</DialogForm>
