# Put SHEAF_API_KEYS and REDIS_PASSWORD in .env, then: docker compose up --build --scale worker=4
name: sheaf

x-sheaf: &sheaf
  build: { context: ., dockerfile: infra/Dockerfile }
  # Any other setting goes in .env too.
  env_file: [{ path: .env, required: false }]
  environment:
    HOST: 0.0.0.0
    PORT: "3002"
    REDIS_URL: redis://:${REDIS_PASSWORD:?make one with openssl rand -hex 24}@redis:6379
    SHEAF_API_KEYS: ${SHEAF_API_KEYS:?make one with openssl rand -hex 24}
    SHEAF_DRAIN_SECONDS: "30"
  stop_grace_period: 45s
  depends_on:
    redis: { condition: service_healthy }
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  redis:
    image: redis:8
    command: [redis-server, /etc/redis/redis.conf, --requirepass, "${REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes:
      - ./infra/redis.conf:/etc/redis/redis.conf:ro
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 2s
      start_period: 120s
    restart: unless-stopped

  api:
    <<: *sheaf
    command: [api]
    ports: ["127.0.0.1:3002:3002"]

  worker:
    <<: *sheaf
    command: [worker]
    deploy: { replicas: 2 }

volumes:
  redis:
