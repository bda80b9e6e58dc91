<script lang="ts">
  import { visit } from '../../lib/navigation.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import AddPage from '../clients/AddPage.svelte';
  import Chooser from '../clients/Chooser.svelte';
  import { recipes } from './apps';
  import RecipeForm from './RecipeForm.svelte';

  const recipe = recipes.find(({ id }) => id === visit.id);
</script>

{#if recipe}
  <AddPage title={recipe.name} lead={recipe.description}>
    {#snippet form(household)}<RecipeForm {recipe} {household} />{/snippet}
  </AddPage>
{:else}
  <Page title="No such recipe" back="/clients"><Chooser /></Page>
{/if}
