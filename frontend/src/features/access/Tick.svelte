<!-- @component One person at one app: the tick, the level, and the way to all else. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import Checkbox from '../../lib/forms/Checkbox.svelte';
  import { attempt } from '../../lib/messages.svelte';
  import type { Cell } from './access';
  import { reasonOf } from './reasons';
  import TickDialog from './TickDialog.svelte';
  import type { Ticks } from './ticks.svelte';

  interface Props {
    cell: Cell;
    ticks: Ticks;
    /** The name beside the tick. A table's cell has none. */
    text?: string;
  }
  let { cell, ticks, text }: Props = $props();

  const { user, app, verdict } = $derived(cell);
  const name = $derived(`${user.name} at ${app.name}`);
  // A level of their own shows without the tick too, as it keeps that level in the app's list.
  const hasLevels = $derived((verdict.ticked || verdict.settings.level) && app.levels.length > 1);
  const { brief } = $derived(reasonOf(cell));

  // Both show the choice while it is sent, and then what the server has.
  let ticked = $derived(verdict.ticked);
  let level = $derived(verdict.level);
  let open = $state(false);

  async function tick(allowed: boolean) {
    ticked = allowed;
    await attempt(() => ticks.tick(cell, allowed));
    ticked = verdict.ticked;
  }

  async function setLevel(chosen: string) {
    level = chosen;
    const done = `${user.name} is ${chosen} at ${app.name} from their next sign-in.`;
    await attempt(() => ticks.change(cell, { level: chosen }, done));
    level = verdict.level;
  }
</script>

<div class={['tick', { cell: !text }]}>
  <Checkbox {name} {text} note={brief} bind:checked={() => ticked, tick} />
  {#if hasLevels}
    <select class="input" aria-label="Level of {name}" bind:value={() => level, setLevel}>
      {#each app.levels as word (word)}<option>{word}</option>{/each}
    </select>
  {/if}
  <button class="button quiet" aria-label="More for {name}" onclick={() => (open = true)}>
    <Ellipsis size={20} />
  </button>
</div>

{#if open}<TickDialog {cell} {ticks} onclose={() => (open = false)} />{/if}

<style>
  .tick {
    display: grid;
    grid-auto-flow: column;
    grid-template-columns: minmax(0, 1fr);
    align-items: center;
    margin-right: -0.6rem;
  }
  select {
    width: 6.25rem;
    min-height: 2.5rem;
    margin-left: 0.4rem;
    padding-left: 0.6rem;
    border-color: var(--line);
    font-size: 0.9375rem;
  }
  .cell {
    max-width: 11rem;
    margin: 0;
  }
  .cell select {
    grid-area: 2 / 1 / 3 / 3;
    width: calc(100% - 0.6rem);
    margin: 0 0 0.4rem;
  }
</style>
