name: specnb

services:
  lab:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      args:
        USER_ID: ${SPECNB_UID:-1000}
        GROUP_ID: ${SPECNB_GID:-1000}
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
