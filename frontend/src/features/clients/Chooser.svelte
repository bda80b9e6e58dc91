<!-- @component The first step of adding an app: its recipe, or else its kind. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { searched } from '../../lib/listing';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import { recipes } from '../recipes/apps';
  import { other } from '../recipes/apps/other';
  import { kinds } from './kinds';

  interface Choice {
    name: string;
    help: string;
    path: string;
    keywords?: string;
    Icon?: typeof ChevronRight;
  }

  const byRecipe = ({ id, name, description }: typeof other): Choice => ({
    name,
    help: description,
    path: `recipes/${id}`,
  });
  const known = recipes.filter((recipe) => recipe !== other).map(byRecipe);
  const generic: Choice[] = [
    { ...byRecipe(other), Icon: kinds.web.Icon },
    ...Object.entries(kinds).map(([kind, { label, help, keywords, Icon }]) => ({
      name: label,
      help,
      path: `new?kind=${kind}`,
      keywords,
      Icon,
    })),
  ];

  const query = queryState({ search: '' });
  const matching = (choices: Choice[]) =>
    searched(choices, query.search, (c) => [c.name, c.help, c.keywords].join(' '));
  const foundKnown = $derived(matching(known));
  const foundGeneric = $derived(matching(generic));
  const nothingFound = $derived(foundKnown.length + foundGeneric.length === 0);
</script>

{#snippet list(choices: Choice[])}
  <ul class="rows">
    {#each choices as { name, help, path, Icon } (path)}
      <li>
        <span class={['mark', Icon ? 'plain' : 'good']} aria-hidden="true">
          {#if Icon}<Icon size={18} />{:else}{name.charAt(0).toUpperCase()}{/if}
        </span>
        <div class="grow">
          <a class="covers" href="/panel/clients/{path}">{name}</a>
          <small>{help}</small>
        </div>
        <ChevronRight size={18} />
      </li>
    {/each}
  </ul>
{/snippet}

<div role="search">
  <Search label="Search by name or purpose" bind:value={query.search} oninput={() => {}} />
</div>
<p class="unseen" aria-live="polite">{nothingFound ? 'No recipe matches.' : ''}</p>
<div class="lists">
  {#if foundKnown.length > 0}
    <Card title="Apps with a recipe" tight>{@render list(foundKnown)}</Card>
  {/if}
  <!-- It stays whatever is typed, so that a search never ends in nothing. -->
  <Card
    title="Something else"
    help={nothingFound ? 'There is no recipe for that. One of these will fit.' : undefined}
    tight
  >
    {@render list(foundGeneric.length > 0 ? foundGeneric : generic)}
  </Card>
</div>

<style>
  .lists {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr));
    align-items: start;
    gap: 1.1rem;
  }
  .mark {
    border-radius: var(--radius);
  }
</style>
