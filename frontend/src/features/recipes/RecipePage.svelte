<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { visit } from '../../lib/navigation.svelte';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import { recipes } from './apps';
  import RecipeChoice from './RecipeChoice.svelte';
  import RecipeForm from './RecipeForm.svelte';

  const recipe = recipes.find(({ id }) => id === visit.id);
  const resource = new Resource(() => get<Suggestions>('/suggestions'));
</script>

<Page title={recipe?.name ?? 'No such recipe'} lead={recipe?.description} back="/clients/new">
  <div class="narrow">
    {#if recipe}
      <Loaded {resource}>
        {#snippet children({ roles })}<RecipeForm {recipe} {roles} />{/snippet}
      </Loaded>
    {:else}
      <RecipeChoice />
    {/if}
  </div>
</Page>
