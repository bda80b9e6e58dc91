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
    - lll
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
      # A row of a test's table reads best on one line.
      - path: _test\.go$
        linters: [lll]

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

        # Each package may import only those above it. app comes last, and may import them all.
        i18n:
          files: ['**/backend/internal/i18n/**', '!$test']
          deny: [{ pkg: latchkey/backend, desc: imports point one way }]
        icon:
          files: ['**/backend/internal/icon/**', '!$test']
          deny: [{ pkg: latchkey/backend, desc: imports point one way }]
        account:
          files: ['**/backend/internal/account/**', '!$test']
          deny:
            - &jsonobject { pkg: latchkey/backend/internal/jsonobject, desc: imports point one way }
            - &config { pkg: latchkey/backend/internal/config, desc: imports point one way }
            - &secret { pkg: latchkey/backend/internal/secret, desc: imports point one way }
            - &store { pkg: latchkey/backend/internal/store, desc: imports point one way }
            - &clock { pkg: latchkey/backend/internal/clock, desc: imports point one way }
            - &keys { pkg: latchkey/backend/internal/keys, desc: imports point one way }
            - &note { pkg: latchkey/backend/internal/note, desc: imports point one way }
            - &activity { pkg: latchkey/backend/internal/activity, desc: imports point one way }
            - &throttle { pkg: latchkey/backend/internal/throttle, desc: imports point one way }
            - &signin { pkg: latchkey/backend/internal/signin, desc: imports point one way }
            - &oauth { pkg: latchkey/backend/internal/oauth, desc: imports point one way }
            - &forwardauth {
                pkg: latchkey/backend/internal/forwardauth,
                desc: imports point one way,
              }
            - &outbound { pkg: latchkey/backend/internal/outbound, desc: imports point one way }
            - &backchannel {
                pkg: latchkey/backend/internal/backchannel,
                desc: imports point one way,
              }
            - &alert { pkg: latchkey/backend/internal/alert, desc: imports point one way }
            - &transfer { pkg: latchkey/backend/internal/transfer, desc: imports point one way }
            - &autobackup { pkg: latchkey/backend/internal/autobackup, desc: imports point one way }
            - &recovery { pkg: latchkey/backend/internal/recovery, desc: imports point one way }
            - &admin { pkg: latchkey/backend/internal/admin, desc: imports point one way }
            - &web { pkg: latchkey/backend/internal/web, desc: imports point one way }
            - &app { pkg: latchkey/backend/internal/app, desc: imports point one way }
        jsonobject:
          files: ['**/backend/internal/jsonobject/**', '!$test']
          deny:
            [
              *config,
              *secret,
              *store,
              *clock,
              *keys,
              *note,
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        config:
          files: ['**/backend/internal/config/**', '!$test']
          deny:
            [
              *secret,
              *store,
              *clock,
              *keys,
              *note,
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        secret:
          files: ['**/backend/internal/secret/**', '!$test']
          deny:
            [
              *store,
              *clock,
              *keys,
              *note,
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        store:
          files: ['**/backend/internal/store/**', '!$test']
          deny:
            [
              *clock,
              *keys,
              *note,
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        clock:
          files: ['**/backend/internal/clock/**', '!$test']
          deny:
            [
              *keys,
              *note,
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        keys:
          files: ['**/backend/internal/keys/**', '!$test']
          deny:
            [
              *note,
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        note:
          files: ['**/backend/internal/note/**', '!$test']
          deny:
            [
              *activity,
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        activity:
          files: ['**/backend/internal/activity/**', '!$test']
          deny:
            [
              *throttle,
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        throttle:
          files: ['**/backend/internal/throttle/**', '!$test']
          deny:
            [
              *signin,
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        signin:
          files: ['**/backend/internal/signin/**', '!$test']
          deny:
            [
              *oauth,
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        oauth:
          files: ['**/backend/internal/oauth/**', '!$test']
          deny:
            [
              *forwardauth,
              *outbound,
              *backchannel,
              *alert,
              *transfer,
              *autobackup,
              *recovery,
              *admin,
              *web,
              *app,
            ]
        forwardauth:
          files: ['**/backend/internal/forwardauth/**', '!$test']
          deny:
            [*outbound, *backchannel, *alert, *transfer, *autobackup, *recovery, *admin, *web, *app]
        outbound:
          files: ['**/backend/internal/outbound/**', '!$test']
          deny: [*backchannel, *alert, *transfer, *autobackup, *recovery, *admin, *web, *app]
        backchannel:
          files: ['**/backend/internal/backchannel/**', '!$test']
          deny: [*alert, *transfer, *autobackup, *recovery, *admin, *web, *app]
        alert:
          files: ['**/backend/internal/alert/**', '!$test']
          deny: [*transfer, *autobackup, *recovery, *admin, *web, *app]
        transfer:
          files: ['**/backend/internal/transfer/**', '!$test']
          deny: [*autobackup, *recovery, *admin, *web, *app]
        autobackup:
          files: ['**/backend/internal/autobackup/**', '!$test']
          deny: [*recovery, *admin, *web, *app]
        recovery:
          files: ['**/backend/internal/recovery/**', '!$test']
          deny: [*admin, *web, *app]
        admin:
          files: ['**/backend/internal/admin/**', '!$test']
          deny: [*web, *app]
        web:
          files: ['**/backend/internal/web/**', '!**/webtest/**', '!$test']
          deny: [*app]
