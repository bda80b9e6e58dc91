# `npm test` runs all but test:outside. For one task: `npm run task -- NAME`, or, with arguments,
# `npm run task -- test:e2e -- --grep passkey`. `npm run task` lists them.
version: '3'

run: once

vars:
  NPM_BIN: ./node_modules/.bin
  PRETTIER: '{{.NPM_BIN}}/prettier --log-level warn'
  ESLINT: '{{.NPM_BIN}}/eslint --config .config/eslint.config.js --max-warnings 0'
  BUILD_EDITOR: '{{.NPM_BIN}}/vite build --config frontend/vite.config.ts --emptyOutDir'
  PLAYWRIGHT: '{{.NPM_BIN}}/playwright test --config e2e/playwright.config.ts'
  WITH_POSTGRES: go run ./backend/internal/store/storetest/withpostgres

tasks:
  default:
    silent: true
    cmd: "'{{.TASK_EXE}}' --list"

  test:
    desc: Install what is missing, then run every check and test but test:outside
    cmds:
      # One call of apt-get, and any question for a password, comes first.
      - node e2e/tools/install.js gcc postgres pgbouncer chromium nginx caddy curl
      - task: install:npm
      - task: test:no-browser
      - task: test:e2e

  # Side by side, as each alone leaves a core idle. The browser tests would compete for the Go tests' ports.
  test:no-browser:
    internal: true
    deps: [lint:go, lint:js, check:dist, test:go]

  lint:go:
    desc: Run golangci-lint, on all packages or the given ones
    deps: [install:golangci-lint]
    cmd: .cache/bin/golangci-lint run {{.CLI_ARGS}}

  lint:js:
    desc: Run Prettier, ESLint and the type checks
    deps: [install:npm]
    cmds:
      - '{{.PRETTIER}} --check --cache --cache-location .cache/prettier .'
      - '{{.ESLINT}} --cache --cache-location .cache/eslint .'
      - '{{.NPM_BIN}}/tsc --noEmit -p e2e/support'
      - '{{.NPM_BIN}}/tsc --noEmit -p backend/internal/web/pages/assets'
      - '{{.NPM_BIN}}/svelte-check --workspace frontend --tsconfig ./tsconfig.json --fail-on-warnings'

  format:
    desc: Format all source files
    deps: [install:npm, install:golangci-lint]
    cmds:
      - .cache/bin/golangci-lint fmt
      - '{{.PRETTIER}} --write .'

  build:editor:
    desc: Build the editor into frontend/dist, which is committed
    deps: [install:npm]
    cmd: '{{.BUILD_EDITOR}}'

  build:icons:
    desc: Draw the home screen's icons, which are committed, from the pages' icon.svg
    deps: [install:npm]
    cmds:
      - node e2e/tools/install.js chromium
      - node e2e/tools/draw-home-screen.js

  check:dist:
    desc: Fail unless frontend/dist equals a fresh build
    deps: [install:npm]
    cmds:
      - "{{.BUILD_EDITOR}} --logLevel warn --outDir '{{.ROOT_DIR}}/.cache/dist'"
      - silent: true
        cmd: |
          diff -rq frontend/dist .cache/dist || {
            echo 'frontend/dist is stale. Run `npm run task -- build:editor` and commit it.' >&2
            exit 1
          }

  test:go:
    desc: Run the Go tests with the race detector, on all packages or the given ones
    env:
      # Collecting garbage is dear under the detector. The servers that tests start inherit neither setting.
      GOGC: 400
      GORACE: atexit_sleep_ms=0
    cmds:
      - node e2e/tools/install.js gcc postgres pgbouncer
      # The detector would spend most of the run inside SQLite's translated C, ciphers and picture encoders.
      # SQLite's driver must stay watched: without it the detector misreads every sync.Map.
      # Vet is among golangci-lint's linters.
      - >-
        {{.WITH_POSTGRES}} go test -race -vet=off
        -gcflags=golang.org/x/crypto/blowfish=-race=false
        -gcflags=modernc.org/sqlite/lib=-race=false
        -gcflags=modernc.org/libc/...=-race=false
        -gcflags=modernc.org/memory=-race=false
        -gcflags=image/png=-race=false
        -gcflags=github.com/boombuler/barcode/...=-race=false
        -gcflags=golang.org/x/net/html=-race=false
        {{.CLI_ARGS | default "./..."}}

  test:e2e:
    desc: Run the browser tests; arguments go to Playwright
    deps: [install:npm]
    cmds:
      - node e2e/tools/install.js postgres chromium nginx caddy curl
      - '{{.WITH_POSTGRES}} {{.PLAYWRIGHT}} --project=e2e {{.CLI_ARGS}}'

  test:outside:
    desc: Run the tests with heavy outside programs, which `npm test` leaves out; arguments go to Playwright
    deps:
      [install:npm, install:miniflux, install:outside-npm, install:compose-config, install:traefik]
    cmds:
      - >-
        node e2e/tools/install.js postgres chromium nginx caddy curl openssl apache2 mod_auth_openidc firefox
        WebKitWebDriver Xvfb zbarimg buildah ca-certificates ip qemu-aarch64-static qemu-arm-static
      - '{{.WITH_POSTGRES}} {{.PLAYWRIGHT}} --project=outside {{.CLI_ARGS}}'

  bench:
    desc: Measure Latchkey beside oidc-provider
    deps: [install:npm]
    cmds:
      - node e2e/tools/install.js postgres chromium sqlite3 wrk
      - CGO_ENABLED=0 go build -trimpath -o .cache/bin/latchkey ./backend/cmd/latchkey # as a release is
      - '{{.WITH_POSTGRES}} --durable node e2e/bench/run.js {{.CLI_ARGS}}'

  release:
    desc: Build the release files
    cmd: go run ./backend/cmd/release {{.CLI_ARGS}}

  install:postgres:
    desc: Install PostgreSQL's server programs and PgBouncer, which a plain `go test` needs
    cmd: node e2e/tools/install.js postgres pgbouncer

  install:npm:
    status:
      - cmp -s package-lock.json node_modules/.installed-lock
    cmds:
      - npm ci --include=dev --no-audit --no-fund
      - cp package-lock.json node_modules/.installed-lock

  # Installing by version keeps the tool and its dependencies out of go.mod.
  install:golangci-lint:
    vars:
      VERSION: v2.15.0
    status:
      - go version -m .cache/bin/golangci-lint | grep -Eq '^[[:space:]]mod[[:space:]].*[[:space:]]{{.VERSION}}[[:space:]]'
    cmd: GOBIN='{{.ROOT_DIR}}/.cache/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@{{.VERSION}}

  install:miniflux:
    vars:
      VERSION: v2.3.6
    status:
      - go version -m .cache/bin/miniflux.app | grep -Eq '^[[:space:]]mod[[:space:]].*[[:space:]]{{.VERSION}}[[:space:]]'
    cmd: GOBIN='{{.ROOT_DIR}}/.cache/bin' go install miniflux.app/v2@{{.VERSION}}

  # Debian has no Traefik. With neither it nor micromamba on PATH, its tests are skipped.
  install:traefik:
    vars:
      VERSION: 3.7.1
    status:
      - command -v traefik || ! command -v micromamba || ls .cache/traefik/conda-meta/traefik-{{.VERSION}}-*.json
    cmd: >-
      micromamba create --yes --quiet --root-prefix '{{.ROOT_DIR}}/.cache/micromamba' --prefix '{{.ROOT_DIR}}/.cache/traefik'
      --override-channels --channel conda-forge traefik=={{.VERSION}}

  install:compose-config:
    cmd: go build -C e2e/outside/programs/compose-config -o '{{.ROOT_DIR}}/.cache/bin/'

  # Under .cache, which linters, Go and Playwright all pass over. Every native module comes prebuilt.
  install:outside-npm:
    status:
      - cmp -s e2e/outside/programs/package-lock.json .cache/outside/node_modules/.installed-lock
    cmds:
      - mkdir -p .cache/outside
      - cp e2e/outside/programs/package.json e2e/outside/programs/package-lock.json .cache/outside
      # npm would warn for each package that wants a newer Node.js, which is among those installed.
      - npm ci --prefix .cache/outside --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error
      - cp .cache/outside/package-lock.json .cache/outside/node_modules/.installed-lock
