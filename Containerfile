# The suite with its stack set up and built, so that a container needs no network. See docs/setup.md.
FROM node:22-bookworm-slim

RUN apt-get update && \
    apt-get install -y --no-install-recommends cmake make g++ && \
    rm -rf /var/lib/apt/lists/*

ENV XDG_CACHE_HOME=/var/cache
COPY . /opt/localread
WORKDIR /opt/localread
# Compiled shaders go in the cache too, whoever runs the container.
RUN npm start -- setup && chmod -R a+rwX /var/cache/localread

WORKDIR /work
ENTRYPOINT ["node", "/opt/localread/dist/tools/cli/main.js"]
