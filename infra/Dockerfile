# From the root of the repository: docker build -f infra/Dockerfile -t sheaf .
ARG NODE_IMAGE=node:26-bookworm-slim

FROM ${NODE_IMAGE} AS build
USER node
WORKDIR /home/node
COPY --chown=node:node . .
# Not "npm ci", which refuses a lock file that leaves out other platforms' optional packages.
RUN npm install --no-save --ignore-scripts --no-audit --no-fund
RUN npm run build
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM ${NODE_IMAGE}
# tini reaps the processes that a crashed Chromium leaves. redis-server is for "serve" with no REDIS_URL.
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates chromium-headless-shell fonts-liberation redis-server tini \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node /data
WORKDIR /app
COPY --from=build --chown=0:0 /home/node/package.json /home/node/LICENSE ./
COPY --from=build --chown=0:0 /home/node/node_modules node_modules
COPY --from=build --chown=0:0 /home/node/dist dist
# An API and a worker use the same port, so that one check suits both. HOME is for Chromium, which writes there.
ENV NODE_ENV=production HOME=/tmp HOST=0.0.0.0 PORT=3002 SHEAF_WORKER_PORT=3002 SHEAF_DATA_DIR=/data
# The user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3002
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["tini", "--", "node", "dist/sheaf.js"]
CMD ["serve"]
