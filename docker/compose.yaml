name: specnb

services:
  lab:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    user: "${SPECNB_UID:-1000}:${SPECNB_GID:-1000}" # 0:0 under a rootless engine
    ports:
      - "127.0.0.1:${SPECNB_PORT:-8888}:8888"
    environment:
      JUPYTER_TOKEN: ${JUPYTER_TOKEN:-} # if empty, a random one is made and printed
    volumes:
      - type: bind
        source: ${SPECNB_WORK:-./work}
        target: /work
    init: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
