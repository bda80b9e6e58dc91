<script lang="ts">
  import Field from '../../lib/forms/Field.svelte';
  import { longDay, timeOfDay } from '../../lib/format';
  import { afterAWeek, afterTheWeekend, fromLocalInput, toLocalInput, unfinished } from './expiry';

  interface Props {
    value: string;
    /** For a guest, who always has an expiry: two lines, without the help. */
    brief?: boolean;
  }
  let { value = $bindable(), brief = false }: Props = $props();

  let input = $state<HTMLInputElement>();

  const help = $derived(
    value && value !== unfinished
      ? `They count as disabled from ${longDay(value)} at ${timeOfDay(value)}.`
      : 'For a guest: from then on they count as disabled. Empty is never.',
  );

  const day = $derived(value && value !== unfinished ? longDay(value) : '');

  // Written only when it differs, since writing wipes what is half typed.
  $effect(() => {
    if (input && fromLocalInput(input) !== value) input.value = toLocalInput(value);
  });

  function read() {
    const shown = input?.value !== '' && input?.value === toLocalInput(value);
    if (input && !shown) value = fromLocalInput(input);
  }
</script>

<Field name="expiresAt" label={brief ? `Until ${day}` : undefined} help={brief ? undefined : help}>
  {#snippet children(ties)}
    <input
      class="input"
      class:never={!value}
      type="datetime-local"
      max="9999-12-30T23:59"
      {...ties}
      bind:this={input}
      oninput={read}
      onkeyup={read}
      onblur={read}
    />
    <div class="row wrap">
      <button type="button" class="button" onclick={() => (value = afterTheWeekend())}>
        For the weekend
      </button>
      <button type="button" class="button" onclick={() => (value = afterAWeek())}>
        For a week
      </button>
      {#if value && !brief}
        <button type="button" class="button" onclick={() => (value = '')}>Never</button>
      {/if}
    </div>
  {/snippet}
</Field>

<style>
  /* WebKit shows today’s date in an empty field, as if they expired today. */
  .never:not(:focus)::-webkit-datetime-edit {
    opacity: 0;
  }
  .button {
    padding-inline: 0.7rem;
    font-weight: 400;
  }
</style>
