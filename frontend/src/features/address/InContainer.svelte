<!-- @component Why a line in .env and a restart are not enough in Docker. -->
<script lang="ts"></script>

<p class="help">
  In Docker a restart keeps the old settings: run <code>docker compose up -d</code>, or make the
  container anew. Latchkey’s own compose.yaml ignores the address and the proxy in
  <code>.env</code>: set <code>LATCHKEY_HOST</code> there, and see docs/container.md for the rest.
</p>
