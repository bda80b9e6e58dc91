<script lang="ts">
  import { slug } from '../clients/clientId';
  import type { Recipe } from './recipe';

  let { recipe }: { recipe: Recipe } = $props();

  const { id, name, version, source, tried } = $derived(recipe);

  /** The version is the source's, and that may be a plugin's repository rather than the app's. */
  const read = $derived.by(() => {
    if (!version) return 'the documentation';
    if (!/^v?\d/.test(version)) return `the source of ${version}`;
    const [, repository = name] = /^https:\/\/github\.com\/[^/]+\/([^/]+)/.exec(source) ?? [];
    const isUnnamed = /^v\d+$/.test(repository); // as miniflux/v2 is
    const isTheApp = isUnnamed || [id, slug(name)].includes(slug(repository));
    return `the source of ${isTheApp ? name : repository} ${version}`;
  });
</script>

<p class="help">
  {#if tried === 'run'}
    Latchkey’s tests run this recipe with the real app. It was checked against
  {:else}
    This recipe was not run with the real app, only checked against
  {/if}
  <a href={source} target="_blank" rel="noreferrer">{read}</a>.
</p>
