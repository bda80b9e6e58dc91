<!-- @component Hours: presets first, then controls, then the text itself. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { ApiError } from '../../lib/api';
  import Field from '../../lib/forms/Field.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import type { App } from './access';
  import { allDay, getSpans, periodsOf, presets, textOf, type Period, type Span } from './hours';
  import Periods from './Periods.svelte';
  import TimeZone from './TimeZone.svelte';
  import Unstoppable from './Unstoppable.svelte';
  import Week from './Week.svelte';

  interface Props {
    value: string;
    /** The hours that hold while `value` is empty. */
    inherited?: string;
    /** The apps that the hours are for. */
    apps: App[];
  }
  let { value = $bindable(), inherited = '', apps }: Props = $props();

  const choices = $derived([
    ...(inherited ? [{ label: 'Usual hours', text: '' }] : []),
    { label: 'Any time', text: inherited || value === allDay ? allDay : '' },
    ...presets,
  ]);
  let own = $state(untrack(() => !choices.some(({ text }) => text === value)));

  const inEffect = $derived(value || inherited);
  const limited = $derived(inEffect !== '' && inEffect !== allDay);

  const week = new Resource<{ hours: string; spans?: Span[] }>(async () => {
    const hours = inEffect || allDay;
    try {
      return { hours, spans: await getSpans(hours) };
    } catch (error) {
      // Half-typed hours are no fault until they are saved.
      if (error instanceof ApiError && error.code === 'invalid') return { hours };
      throw error;
    }
  });

  // The controls follow the text, unless they wrote it: two periods must not merge under a finger.
  let periods = $state.raw<Period[]>([]);
  $effect(() => {
    const { hours, spans } = week.data ?? {};
    if (spans && untrack(() => hours === inEffect && hours !== textOf(periods)))
      periods = periodsOf(spans);
  });

  function choose(text: string) {
    [value, own] = [text, false];
  }

  function chooseOwn() {
    value = limited ? inEffect : '08:00-20:00';
    own = true;
  }

  function setPeriods(changed: Period[]) {
    periods = changed;
    value = textOf(changed);
  }
</script>

<Field name="hours" group>
  {#snippet children(ties)}
    <div class="options">
      {#each choices as { label, text } (label)}
        <button
          type="button"
          class="option"
          aria-pressed={!own && value === text}
          onclick={() => choose(text)}
        >
          {label}
        </button>
      {/each}
      <button type="button" class="option" aria-pressed={own} onclick={chooseOwn}>
        Set my own
      </button>
    </div>
    {#if limited && week.data?.spans}<Week spans={week.data.spans} />{/if}
    {#if week.failure}<p class="problem">{week.failure}</p>{/if}
    {#if own}
      <Periods {periods} onchange={setPeriods} />
      <details>
        <summary>Write them as text</summary>
        <input
          class="input"
          aria-label="Hours as text"
          autocomplete="off"
          spellcheck="false"
          {...ties}
          bind:value
        />
        <p class="help">Like Mon-Fri 15:00-20:00, Sat 22:00-01:00.</p>
      </details>
    {:else if limited}
      <p class="help">{inEffect}</p>
    {/if}
  {/snippet}
</Field>
{#if limited}
  <Unstoppable {apps} />
  <TimeZone />
{/if}

<style>
  .options {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.35rem;
    margin-bottom: 0.3rem;
  }
  .option:last-child:nth-child(odd) {
    grid-column: span 2;
  }
</style>
