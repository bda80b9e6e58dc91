<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Card from '../../lib/ui/Card.svelte';
  import Notice from '../../lib/ui/Notice.svelte';
  import type { Attention, Overview } from './overview';

  let { overview }: { overview: Overview } = $props();

  const firstApp: Attention = {
    level: 'info',
    title: 'Add your first app',
    text: 'There are recipes for Immich, Nextcloud, Jellyfin and more.',
    path: '/clients/new',
  };
  const items = $derived([...overview.attention, ...(overview.clients === 0 ? [firstApp] : [])]);
</script>

{#if items.length === 0}
  <Notice level="good"><p>Nothing needs your attention.</p></Notice>
{:else}
  <Card title="Needs attention" tight>
    <ul class="rows">
      {#each items as { level, title, text, path }, index (index)}
        <li>
          <span class="mark {level}">
            {#if level === 'info'}<Info size={18} />{:else}<TriangleAlert size={18} />{/if}
          </span>
          <div class="grow">
            {#if path}<a class="covers" href="/panel{path}">{title}</a>{:else}<strong>
                {title}
              </strong>{/if}
            <small>{text}</small>
          </div>
          {#if path}<ChevronRight size={18} />{/if}
        </li>
      {/each}
    </ul>
  </Card>
{/if}
