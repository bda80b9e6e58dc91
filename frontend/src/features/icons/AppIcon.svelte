<!-- @component An app's icon, beside its name. -->
<script lang="ts">
  let { path, size = 36 }: { path: string; size?: number } = $props();
</script>

<img src={path} alt="" width={size} height={size} />

<style>
  img {
    flex: none;
    border-radius: 24%;
    box-shadow: 0 0 0 1px var(--line);
  }
</style>
