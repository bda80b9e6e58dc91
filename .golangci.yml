version: '2'

run:
  allow-parallel-runners: true

formatters:
  enable: [gofumpt, goimports]
  settings:
    gofumpt:
      module-path: latchkey
    goimports:
      local-prefixes: [latchkey]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - gosec
    - misspell
    - nolintlint
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam

  exclusions:
    presets: [common-false-positives, std-error-handling]
    rules:
      # Tests hold sample passwords, start programs and write files on purpose.
      - path: _test\.go$
        linters: [gosec]

  settings:
    gosec:
      excludes:
        - G101 # takes any constant with "token" in its name for a credential
        - G407 # does not know that cipher.NewGCMWithRandomNonce takes a nil nonce
        - G104 # unchecked errors are errcheck's job
    nolintlint:
      require-explanation: true
      require-specific: true
    rowserrcheck:
      packages: [github.com/jmoiron/sqlx]
    depguard:
      rules:
        http:
          files: ['!**/backend/internal/web/**', '!$test']
          deny:
            - { pkg: github.com/gofiber, desc: only web knows the HTTP framework }
            - { pkg: github.com/valyala/fasthttp, desc: only web knows the HTTP framework }
        sql:
          # transfer reads a collab-auth database.
          files: ['!**/backend/internal/store/**', '!**/backend/internal/transfer/**', '!$test']
          deny:
            - { pkg: database/sql, desc: SQL lives in store }
            - { pkg: github.com/jmoiron/sqlx, desc: SQL lives in store }
            - { pkg: github.com/lib/pq, desc: SQL lives in store }
            - { pkg: modernc.org/sqlite, desc: SQL lives in store }

        # Each package may import only those above it. web comes last, and may import them all.
        account:
          files: ['**/backend/internal/account/**', '!$test']
          deny:
            - &config { pkg: latchkey/backend/internal/config, desc: imports point one way }
            - &secret { pkg: latchkey/backend/internal/secret, desc: imports point one way }
            - &store { pkg: latchkey/backend/internal/store, desc: imports point one way }
            - &keys { pkg: latchkey/backend/internal/keys, desc: imports point one way }
            - &note { pkg: latchkey/backend/internal/note, desc: imports point one way }
            - &activity { pkg: latchkey/backend/internal/activity, desc: imports point one way }
            - &signin { pkg: latchkey/backend/internal/signin, desc: imports point one way }
            - &oauth { pkg: latchkey/backend/internal/oauth, desc: imports point one way }
            - &backchannel { pkg: latchkey/backend/internal/backchannel, desc: imports point one way }
            - &admin { pkg: latchkey/backend/internal/admin, desc: imports point one way }
            - &transfer { pkg: latchkey/backend/internal/transfer, desc: imports point one way }
            - &web { pkg: latchkey/backend/internal/web, desc: imports point one way }
        config:
          files: ['**/backend/internal/config/**', '!$test']
          deny: [*secret, *store, *keys, *note, *activity, *signin, *oauth, *backchannel, *admin, *transfer, *web]
        secret:
          files: ['**/backend/internal/secret/**', '!$test']
          deny: [*store, *keys, *note, *activity, *signin, *oauth, *backchannel, *admin, *transfer, *web]
        store:
          files: ['**/backend/internal/store/**', '!$test']
          deny: [*keys, *note, *activity, *signin, *oauth, *backchannel, *admin, *transfer, *web]
        keys:
          files: ['**/backend/internal/keys/**', '!$test']
          deny: [*note, *activity, *signin, *oauth, *backchannel, *admin, *transfer, *web]
        note:
          files: ['**/backend/internal/note/**', '!$test']
          deny: [*activity, *signin, *oauth, *backchannel, *admin, *transfer, *web]
        activity:
          files: ['**/backend/internal/activity/**', '!$test']
          deny: [*signin, *oauth, *backchannel, *admin, *transfer, *web]
        signin:
          files: ['**/backend/internal/signin/**', '!$test']
          deny: [*oauth, *backchannel, *admin, *transfer, *web]
        oauth:
          files: ['**/backend/internal/oauth/**', '!$test']
          deny: [*backchannel, *admin, *transfer, *web]
        backchannel:
          files: ['**/backend/internal/backchannel/**', '!$test']
          deny: [*admin, *transfer, *web]
        admin:
          files: ['**/backend/internal/admin/**', '!$test']
          deny: [*transfer, *web]
        transfer:
          files: ['**/backend/internal/transfer/**', '!$test']
          deny: [*web]
