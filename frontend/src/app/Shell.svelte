<script lang="ts">
  import type { Snippet } from 'svelte';
  import { session } from '../lib/api';
  import { visit } from '../lib/navigation.svelte';
  import Notice from '../lib/ui/Notice.svelte';
  import Sections from './Sections.svelte';

  let { children }: { children: Snippet } = $props();

  const icon = '/assets/icon.svg';
</script>

<div class="shell">
  <header>
    <p class="brand"><img src={icon} alt="" width="28" height="28" /> Latchkey</p>
    <Sections />
    <!-- A target keeps the router away from the pages outside the editor. -->
    <p class="own">
      <a href="/" target="_self">My account</a>
      <a href="/logout" target="_self">Sign out</a>
    </p>
  </header>
  <!-- What is typed into a view that is being left would be lost unasked. -->
  <main inert={visit.underWay}>
    {#if session().site.demo}
      <Notice level="warning">
        <p><strong>Demo mode.</strong> Edits are lost when the server shuts down.</p>
      </Notice>
    {/if}
    <!-- Each arrival starts its view afresh, so a view reads its URL once. -->
    {#key visit.count}{@render children()}{/key}
  </main>
</div>

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.25rem 0.5rem 0 1rem;
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 0.55rem;
    font-weight: 650;
  }
  .own {
    display: flex;
    font-size: 0.875rem;
  }
  .own a {
    display: flex;
    align-items: center;
    min-height: var(--target);
    padding: 0 0.5rem;
    color: var(--muted);
    text-decoration: none;
    white-space: nowrap;
  }
  .own a:hover {
    color: var(--text);
    text-decoration: underline;
  }
  main {
    display: flex;
    flex-direction: column;
    gap: 1.25rem;
    min-width: 0;
    padding: 0.75rem 1rem calc(var(--tab-bar) + 1.5rem);
  }
  @media (min-width: 56rem) {
    .shell {
      padding-left: 14rem;
    }
    header {
      position: fixed;
      inset: 0 auto 0 0;
      flex-direction: column;
      align-items: stretch;
      gap: 1.5rem;
      width: 14rem;
      padding: 1.9rem 0.75rem 0.75rem;
      overflow-y: auto;
      border-right: 1px solid var(--line);
      background: var(--surface);
    }
    .brand {
      padding-left: 0.6rem;
      font-size: 1.1rem;
    }
    .own {
      justify-content: space-between;
      margin-top: auto;
    }
    main {
      max-width: 72rem;
      margin: 0 auto;
      padding: 1.75rem 2rem 3rem;
    }
  }
</style>
