<!-- @component Controls for hours: for each period its days, its start and its end. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { dayNames, type Period } from './hours';

  let { periods, onchange }: { periods: Period[]; onchange: (periods: Period[]) => void } =
    $props();

  const change = (index: number, period: Period) => onchange(periods.with(index, period));

  /** The last day stays: a period without days would be read as every day. */
  function toggle(index: number, period: Period, day: number) {
    const others = period.days.filter((other) => other !== day);
    const days = period.days.includes(day) ? others : [...others, day];
    if (days.length > 0) change(index, { ...period, days });
  }

  function add() {
    const free = [...dayNames.keys()].filter((day) => !periods.some((p) => p.days.includes(day)));
    onchange([...periods, { days: free.length > 0 ? free : [5, 6], from: '09:00', to: '12:00' }]);
  }
</script>

{#each periods as period, index (index)}
  <fieldset class="stack" aria-label="Period {index + 1}">
    <div class="days">
      {#each dayNames as name, day (name)}
        <button
          type="button"
          class="option"
          aria-pressed={period.days.includes(day)}
          onclick={() => toggle(index, period, day)}
        >
          {name}
        </button>
      {/each}
    </div>
    <div class="row">
      <input
        class="input"
        type="time"
        aria-label="From"
        bind:value={() => period.from, (from) => change(index, { ...period, from })}
      />
      <span aria-hidden="true">–</span>
      <input
        class="input"
        type="time"
        aria-label="To"
        bind:value={() => period.to, (to) => change(index, { ...period, to })}
      />
      {#if periods.length > 1}
        <button
          type="button"
          class="button quiet"
          onclick={() => onchange(periods.toSpliced(index, 1))}
        >
          <X size={18} /><span class="unseen">Remove period {index + 1}</span>
        </button>
      {/if}
    </div>
    {#if period.to < period.from && period.to > '00:00'}
      <p class="help">Through the night, until {period.to} the next day.</p>
    {/if}
  </fieldset>
{/each}
<button type="button" class="button" onclick={add}><Plus size={18} /> Other days or times</button>

<style>
  fieldset {
    gap: 0.35rem;
    margin-bottom: 0.4rem;
  }
  .days {
    display: grid;
    grid-template-columns: repeat(7, minmax(0, 1fr));
    gap: 2px;
  }
  .option {
    padding: 0;
    font-size: 0.8125rem;
  }
  .row {
    gap: 0.25rem;
  }
  input {
    padding-inline: 0.4rem;
  }
  input::-webkit-calendar-picker-indicator {
    margin: 0;
    padding: 0;
  }
</style>
