<script lang="ts">
  import { get, type Suggestions } from '../../lib/api';
  import { Resource } from '../../lib/resource.svelte';
  import Loaded from '../../lib/ui/Loaded.svelte';
  import Page from '../../lib/ui/Page.svelte';
  import RecipeChoice from '../recipes/RecipeChoice.svelte';
  import NewClientForm from './NewClientForm.svelte';

  const resource = new Resource(() => get<Suggestions>('/suggestions'));
</script>

<Page title="New client" back="/clients">
  <Loaded {resource}>
    {#snippet children({ roles })}
      <div class="stack narrow">
        <RecipeChoice />
        <NewClientForm {roles} />
      </div>
    {/snippet}
  </Loaded>
</Page>
