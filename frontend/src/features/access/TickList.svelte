<!-- @component A person's apps, or an app's people. -->
<script lang="ts">
  import NotTold from '../../lib/ui/NotTold.svelte';
  import type { Cell } from './access';
  import Tick from './Tick.svelte';
  import type { Ticks } from './ticks.svelte';

  let { cells, of, ticks }: { cells: Cell[]; of: 'app' | 'user'; ticks: Ticks } = $props();

  /** Two people may have one name. */
  function textOf(cell: Cell) {
    if (of === 'app') return cell.app.name;
    const { id, name, username } = cell.user;
    const shared = cells.some(({ user }) => user.id !== id && user.name === name);
    return shared ? `${name} (${username})` : name;
  }
</script>

<ul class="ticks">
  {#each cells as cell (cell[of].id)}
    <li>
      <Tick {cell} {ticks} text={textOf(cell)} />
      <NotTold apps={ticks.notTold(cell)} whom={cell.user.name} reveal />
    </li>
  {/each}
</ul>
