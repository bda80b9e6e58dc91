<script lang="ts">
  import Chips from '../../lib/forms/Chips.svelte';
  import { rolesAmong } from '../../lib/words';

  let { values = $bindable(), known }: { values: string[]; known: string[] } = $props();
</script>

<Chips
  name="role"
  of="scopes"
  help="Labels that apps go by, such as family or api.read. Make up your own; an app can require one."
  suggestions={rolesAmong(known)}
  bind:values
/>
