# Postern in production mode, with PostgreSQL, and Mailpit to catch its mail. See docs/operations.md.
name: postern

services:
  postern:
    build: .
    init: true
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:4000:4000
    environment:
      POSTERN_SECRET_KEY: ${POSTERN_SECRET_KEY:?put 32 or more random characters in .env}
      POSTERN_PUBLIC_URL: ${POSTERN_PUBLIC_URL:-http://localhost:4000}
      DATABASE_URL: postgres://postern:${POSTGRES_PASSWORD:?put a random hexadecimal password in .env}@postgres/postern
      SMTP_URL: ${SMTP_URL:-smtp://mailpit:1025}
      PORT: 4000
      HOST: 0.0.0.0
    env_file:
      - path: .env
        required: false
    depends_on:
      postgres:
        condition: service_healthy
      mailpit:
        condition: service_started

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: postern
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server on its Unix socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postern]
      interval: 2s
      retries: 30

  mailpit:
    image: axllent/mailpit
    restart: unless-stopped
    ports:
      - 127.0.0.1:8025:8025

volumes:
  postgres:
