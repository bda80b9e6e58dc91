<!-- @component The first step of adding an app: its recipe, or else its kind. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { byName, searched } from '../../lib/listing';
  import { queryState } from '../../lib/query.svelte';
  import Card from '../../lib/ui/Card.svelte';
  import Search from '../../lib/ui/Search.svelte';
  import AppIcon from '../icons/AppIcon.svelte';
  import { bundledPath } from '../icons/bundled';
  import { recipes } from '../recipes/apps';
  import { other } from '../recipes/apps/other';
  import { kinds } from './kinds';

  interface Choice {
    name: string;
    help: string;
    path: string;
    keywords?: string;
    /** A recipe has an icon's path, and a kind a glyph. */
    iconPath?: string;
    Icon?: typeof ChevronRight;
  }

  const byRecipe = ({ id, name, description, keywords, tile }: typeof other): Choice => ({
    name,
    help: description,
    path: `recipes/${id}`,
    keywords: [tile?.description, ...(keywords ?? [])].join(' '),
    iconPath: tile && bundledPath(tile.icon),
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
  const searching = $derived(query.search.trim() !== '');
  const foundKnown = $derived(searching ? matching(known) : known.toSorted(byName));
  const foundGeneric = $derived(matching(generic));
  const nothingFound = $derived(foundKnown.length + foundGeneric.length === 0);
</script>

{#snippet list(choices: Choice[])}
  <ul class="rows">
    {#each choices as { name, help, path, iconPath, Icon } (path)}
      <li>
        {#if iconPath}
          <AppIcon path={iconPath} />
        {:else}
          <span class="mark plain" aria-hidden="true"><Icon size={18} /></span>
        {/if}
        <div class="grow">
          <a class="covers" href="/panel/clients/{path}">{name}</a>
          <small>{help}</small>
        </div>
        <ChevronRight size={18} />
      </li>
    {/each}
  </ul>
{/snippet}

{#snippet tiles(choices: Choice[])}
  <ul class="tiles">
    {#each choices as { name, help, path, iconPath } (path)}
      <li>
        <div class="row">
          {#if iconPath}<AppIcon path={iconPath} size={24} />{/if}
          <a class="covers" href="/panel/clients/{path}">{name}</a>
        </div>
        <small>{help}</small>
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
    <Card title="Apps with a recipe" tight>{@render (searching ? list : tiles)(foundKnown)}</Card>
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
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 1.1rem;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr));
    gap: 0.4rem;
  }
  .tiles li {
    position: relative;
    align-content: center;
    min-height: var(--target);
    padding: 0.3rem 0.1rem 0.3rem 0.4rem;
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 0.8125rem;
    line-height: 1.25;
  }
  .tiles .row {
    gap: 0.35rem;
  }
  .tiles a {
    font-weight: 500;
  }
  .tiles li:hover {
    background: var(--accent-soft);
  }
  /* A phone has room for all the names at once, but not for what each app is. A search shows that. */
  .tiles small {
    display: none;
  }
  @media (min-width: 44rem) {
    .tiles {
      grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    }
    .tiles li {
      align-content: start;
      padding: 0.55rem 0.7rem;
      font-size: 0.9375rem;
    }
    .tiles .row {
      gap: 0.5rem;
      margin-bottom: 0.25rem;
    }
    .tiles a {
      font-weight: 600;
    }
    .tiles small {
      display: block;
      font-size: 0.8125rem;
    }
  }
  @media (min-width: 76rem) {
    .lists:has(.tiles) {
      grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
    }
  }
  .mark {
    border-radius: var(--radius);
  }
</style>
