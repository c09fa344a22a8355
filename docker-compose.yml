# PostgreSQL, a server and workers. docs/operating.md has the steps for the first start.
name: lines

x-lines: &lines
  build: {context: ., dockerfile: deploy/Dockerfile}
  image: eventsourcedlines:1.0.0
  init: true
  restart: unless-stopped
  depends_on:
    postgres: {condition: service_healthy}
  environment:
    LINES_DATABASE: Host=postgres;Database=lines;Username=lines
    PGPASSWORD: ${LINES_DATABASE_PASSWORD:?Set LINES_DATABASE_PASSWORD to a password of your own}
    LINES_HOST_NAMES: server,${LINES_HOST_NAMES:-}

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: lines
      POSTGRES_PASSWORD: ${LINES_DATABASE_PASSWORD:?Set LINES_DATABASE_PASSWORD to a password of your own}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, lines]
      interval: 2s
      retries: 30
    volumes: ["database:/var/lib/postgresql/data"]

  server:
    <<: *lines
    command: [serve, --host, 0.0.0.0, --slots, "0"]
    # Open these to other machines only together with TLS.
    ports: ["127.0.0.1:5080:5080", "127.0.0.1:5081:5081"]
    volumes: ["home:/var/lib/lines"]

  worker:
    <<: *lines
    command: [worker]
    deploy: {replicas: 2}

volumes:
  database:
  home:
