<script lang="ts">
  import type { State } from '../listing';

  let { of }: { of: State } = $props();
</script>

<span class="badge {of.tone}">{of.label}</span>
