# Latchkey behind Caddy; see container.md. In this folder:
#   echo LATCHKEY_HOST=auth.example.org >> .env
#   docker compose up -d
name: latchkey

services:
  latchkey:
    build:
      context: ..
      dockerfile: docs/Dockerfile
    env_file:
      - path: .env
        required: false
    # These win over .env.
    environment:
      SITE_AUTH_URL: https://${LATCHKEY_HOST:?put a line such as LATCHKEY_HOST=auth.example.org in docs/.env}
      SERVER_HOST: 0.0.0.0
      SERVER_PORT: 3500
      SERVER_TRUSTED_PROXIES: ${LATCHKEY_NETWORK:-10.213.35}.2
      DATA_DIR: /data
      OIDC_EMAIL_DOMAIN: ${OIDC_EMAIL_DOMAIN:-home.internal}
    volumes:
      - data:/data
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    # Requests under way get 20 seconds.
    stop_grace_period: 30s
    # Unlike Docker's default, this driver deletes old lines.
    logging:
      driver: local

  caddy:
    image: docker.io/library/caddy:2
    environment:
      LATCHKEY_HOST: ${LATCHKEY_HOST:?put a line such as LATCHKEY_HOST=auth.example.org in docs/.env}
    ports:
      - 80:80
      - 443:443
      - 443:443/udp
    networks:
      default:
        ipv4_address: ${LATCHKEY_NETWORK:-10.213.35}.2
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro,z
      - caddy-data:/data
      - caddy-config:/config
    restart: unless-stopped
    logging:
      driver: local

# Latchkey trusts Caddy by its address, so that lies outside the range which Docker hands out.
networks:
  default:
    ipam:
      config:
        - subnet: ${LATCHKEY_NETWORK:-10.213.35}.0/24
          gateway: ${LATCHKEY_NETWORK:-10.213.35}.1
          ip_range: ${LATCHKEY_NETWORK:-10.213.35}.128/25

volumes:
  data:
  caddy-data:
  caddy-config:
