<script lang="ts">
  import TextField from '../../lib/forms/TextField.svelte';

  let { value = $bindable() }: { value: string } = $props();
</script>

<TextField
  name="language"
  help="Such as de or pt-BR. Their pages are in English for now."
  placeholder="That of their browser"
  bind:value
/>
