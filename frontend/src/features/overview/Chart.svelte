<script lang="ts">
  import { counted, number, shortDay } from '../../lib/format';
  import type { Day } from './overview';

  let { days }: { days: Day[] } = $props();

  let pointedAt = $state<Day>();

  // An even ceiling, so that the line at half height is a whole number.
  const ceiling = $derived.by(() => {
    const most = Math.max(4, ...days.flatMap((day) => [day.signIns, day.refusals]));
    const step = 2 * 10 ** Math.max(0, Math.floor(Math.log10(most / 3)));
    return Math.ceil(most / step) * step;
  });
  const sum = (key: 'signIns' | 'refusals') => days.reduce((total, day) => total + day[key], 0);
  const shown = $derived(pointedAt ?? { signIns: sum('signIns'), refusals: sum('refusals') });

  // A flood on one day must not make the others look empty.
  const height = (count: number) => (count === 0 ? 0 : Math.max(2, (100 * count) / ceiling));
  const name = (day?: Day) => (day ? shortDay(`${day.day}T12:00`) : '');

  function point(event: PointerEvent & { currentTarget: Element }) {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    pointedAt = days[Math.floor(((event.clientX - left) / width) * days.length)];
  }
</script>

<figure>
  <figcaption class="row wrap">
    <span class="key good">{counted(shown.signIns, 'sign-in')}</span>
    <span class="key danger">{counted(shown.refusals, 'refusal')}</span>
    {#if pointedAt}<span class="muted">{name(pointedAt)}</span>{/if}
  </figcaption>
  <div class="scale" aria-hidden="true">
    {#each [1, 0.5, 0] as part (part)}<span>{number(ceiling * part)}</span>{/each}
  </div>
  <svg
    viewBox="0 0 {days.length * 10} 100"
    preserveAspectRatio="none"
    aria-hidden="true"
    onpointerdown={point}
    onpointermove={point}
    onpointerleave={(event) => event.pointerType === 'mouse' && (pointedAt = undefined)}
  >
    {#each [0, 50, 100] as y (y)}<line x2={days.length * 10} y1={y} y2={y} />{/each}
    {#each days as day, index (day.day)}
      {@const x = index * 10}
      {#if day.day === pointedAt?.day}<rect class="pointed" {x} width="10" height="100" />{/if}
      {#each [day.signIns, day.refusals] as count, series (series)}
        <rect
          class={series ? 'danger' : 'good'}
          x={x + 1.4 + series * 4.6}
          y={100 - height(count)}
          width={series ? 2.4 : 4.2}
          height={height(count)}
        />
      {/each}
    {/each}
  </svg>
  <div class="dates" aria-hidden="true">
    {#each [0, days.length >> 1, days.length - 1] as index (index)}<span>
        {name(days[index])}
      </span>{/each}
  </div>
  <div class="unseen">
    <table>
      <caption>Sign-ins and refusals by day</caption>
      <thead><tr><th>Day</th><th>Sign-ins</th><th>Refusals</th></tr></thead>
      <tbody>
        {#each days as day (day.day)}
          <tr><th scope="row">{name(day)}</th><td>{day.signIns}</td><td>{day.refusals}</td></tr>
        {/each}
      </tbody>
    </table>
  </div>
</figure>

<style>
  figure {
    position: relative;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.4rem 0.5rem;
    margin-top: -0.8rem;
  }
  figcaption {
    grid-column: span 2;
    gap: 0 0.9rem;
    margin-bottom: 0.6rem;
    font-size: 0.875rem;
  }
  .key::before {
    display: inline-block;
    width: 0.7rem;
    height: 0.7rem;
    margin-right: 0.35rem;
    border-radius: 2px;
    background: var(--tone);
    content: '';
  }
  /* Narrower, like its bars, for eyes that cannot tell the colours apart. */
  .key.danger::before {
    width: 0.4rem;
  }
  svg {
    width: 100%;
    height: 9rem;
    overflow: visible;
    touch-action: pan-y;
  }
  line {
    stroke: var(--line);
    vector-effect: non-scaling-stroke;
  }
  rect {
    fill: var(--tone);
  }
  .pointed {
    fill: var(--sunken);
  }
  .scale,
  .dates {
    display: flex;
    justify-content: space-between;
    color: var(--muted);
    font-size: 0.75rem;
    line-height: 1;
    white-space: nowrap;
  }
  .scale {
    flex-direction: column;
    margin-block: -0.375rem;
    text-align: right;
  }
  .dates {
    grid-column: 2;
  }
</style>
