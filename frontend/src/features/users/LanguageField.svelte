<script lang="ts">
  import { session } from '../../lib/api';
  import Field from '../../lib/forms/Field.svelte';
  import { fieldLabels } from '../../lib/words';

  /** A brief one is the menu alone. */
  let { value = $bindable(), brief = false }: { value: string; brief?: boolean } = $props();

  const { languages } = session().site;
  // A tag from an import, such as de-AT, stays a choice after another is tried.
  const opened = value;
  const others = $derived(
    [...new Set([opened, value])].filter((own) => own && !languages.some(({ tag }) => tag === own)),
  );
</script>

{#snippet menu(attributes: object)}
  <select class="input" {...attributes} bind:value>
    <option value="">{brief ? 'Their language…' : 'That of their browser'}</option>
    {#each languages as { tag, name } (tag)}<option value={tag} lang={tag}>{name}</option>{/each}
    {#each others as tag (tag)}<option value={tag}>{tag}</option>{/each}
  </select>
{/snippet}

{#if brief}
  {@render menu({ 'aria-label': fieldLabels.language })}
{:else}
  <Field
    name="language"
    help="For their pages, and the message that goes with a link."
    children={menu}
  />
{/if}
