# grader for a faculty, on two cores. Settings go in docker/.env: see docs/operations.md.
name: grader

x-service: &service
  restart: unless-stopped
  logging:
    driver: local # Rotates, so that logs cannot fill the disk.

x-grader: &grader
  <<: *service
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 60s
  environment:
    GRADER_DATABASE_URL: postgresql://grader@postgres:5432/grader?sslmode=disable # On Compose's own network.
    GRADER_DATABASE_TIMEOUT: ${GRADER_DATABASE_TIMEOUT:-}
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env} # Apart from the address, so that any character will do.
    GRADER_BROKER_URL: redis://redis:6379/0
    GRADER_PUBLIC_URL: ${GRADER_PUBLIC_URL:?set it in docker/.env, such as https://grader.example.org}
    GRADER_WEBHOOK_ALLOW_HOSTS: ${GRADER_WEBHOOK_ALLOW_HOSTS:-}
    GRADER_TRUSTED_PROXIES: ${GRADER_TRUSTED_PROXIES:-}
    GRADER_METRICS_TOKEN: ${GRADER_METRICS_TOKEN:-}
    GRADER_SMTP_HOST: ${GRADER_SMTP_HOST:-}
    GRADER_SMTP_PORT: ${GRADER_SMTP_PORT:-}
    GRADER_SMTP_SECURITY: ${GRADER_SMTP_SECURITY:-}
    GRADER_SMTP_USER: ${GRADER_SMTP_USER:-}
    GRADER_SMTP_PASSWORD: ${GRADER_SMTP_PASSWORD:-}
    GRADER_SMTP_SENDER: ${GRADER_SMTP_SENDER:-}
    GRADER_LOG_LEVEL: ${GRADER_LOG_LEVEL:-info}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-2}
    SSL_CERT_FILE: ${SSL_CERT_FILE:-/etc/ssl/certs/ca-certificates.crt} # A path inside the container.
  volumes: ["./certificates:/certificates:ro"]
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  web:
    <<: *grader
    command: [gunicorn, --config, "python:grader.web.gunicorn", --bind, "0.0.0.0:8000"]
    ports: ["127.0.0.1:8000:8000"] # For the HTTPS proxy on this machine.
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - >-
          import http.client, sys; web = http.client.HTTPConnection('127.0.0.1:8000');
          web.request('GET', '/readyz'); sys.exit(web.getresponse().status != 200)
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *grader
    command: [grader, worker, --processes, "2"]
    healthcheck:
      test: [CMD, grader, worker, --check]
      interval: 60s
      timeout: 30s

  migrate:
    <<: *grader
    command: [grader, db, upgrade]
    restart: "no"
    volumes: ["./certificates:/certificates:ro", "backups:/backups"]
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    <<: *service
    image: postgres:15
    command: [postgres, -c, default_toast_compression=lz4]
    stop_grace_period: 60s
    environment:
      POSTGRES_USER: grader
      POSTGRES_DB: grader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP: while it first sets itself up, the server answers on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, grader]
      interval: 5s
      start_period: 60s

  redis:
    <<: *service
    image: redis:7
    command: [redis-server, --appendonly, "yes", --maxmemory, 256mb, --maxmemory-policy, noeviction]
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s

volumes:
  backups:
  postgres:
  redis:
