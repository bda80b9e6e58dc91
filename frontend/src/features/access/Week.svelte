<!-- @component A picture of the week, with the open hours filled in. -->
<script lang="ts">
  import { clock, dayNames, minutesPerDay, spansOn, type Span } from './hours';

  let { spans }: { spans: Span[] } = $props();

  const days = $derived(dayNames.map((name, day) => ({ name, open: spansOn(day, spans) })));
  const times = (open: Span[]) =>
    open.map(({ start, end }) => `${clock(start)} to ${clock(end)}`).join(' and ') || 'closed';
  const share = (minutes: number) => `${(100 * minutes) / minutesPerDay}%`;
</script>

<div
  class="week"
  role="img"
  aria-label="The week: {days.map(({ name, open }) => `${name} ${times(open)}`).join(', ')}"
>
  {#each days as { name, open } (name)}
    <span>{name}</span>
    <div class="day" title={times(open)}>
      {#each open as { start, end }, index (index)}
        <div style:left={share(start)} style:width={share(end - start)}></div>
      {/each}
    </div>
  {/each}
  <div class="scale">
    {#each [0, 6, 12, 18, 24] as hour (hour)}<span>{hour}</span>{/each}
  </div>
</div>

<style>
  .week {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0.2rem 0.5rem;
    padding-right: 0.4rem;
    color: var(--muted);
    font-size: 0.75rem;
    line-height: 1.1;
    white-space: nowrap;
  }
  .day {
    position: relative;
    height: 0.7rem;
    border-radius: 3px;
    background: linear-gradient(to left, var(--surface) 1px, var(--sunken) 1px) 0 0 / 25%;
  }
  .day div {
    position: absolute;
    height: 100%;
    border-radius: 3px;
    background: var(--accent);
    forced-color-adjust: none;
  }
  .scale {
    display: flex;
    grid-column: 2;
    justify-content: space-between;
    margin: 0 -1em;
  }
  .scale span {
    width: 2em;
    text-align: center;
  }
</style>
