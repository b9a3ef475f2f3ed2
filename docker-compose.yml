# See docs/operations.md. The password, and any of Larder's settings, go in a file named .env beside this one.
x-larder: &larder
  build: .
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgres://larder@postgres/larder
    # Outside the URL, the password may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
  depends_on:
    postgres:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]

services:
  postgres:
    image: postgres:17-bookworm
    user: postgres
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: larder
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, since the image's first start has a passing server that listens on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, larder]
      interval: 5s
      start_period: 60s
    restart: unless-stopped

  api:
    <<: *larder
    ports:
      - ${API_ADDRESS:-127.0.0.1:4000}:4000

  worker:
    <<: *larder
    # The image's health check asks this port.
    command: [worker, --health-port, '4000']
    deploy:
      replicas: 2

volumes:
  database:
