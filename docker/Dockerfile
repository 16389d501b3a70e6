# Any Debian image with Go 1.26 on its PATH will do as a base.
ARG BASE_IMAGE=docker.io/library/golang:1.26.8-bookworm

FROM ${BASE_IMAGE} AS base
RUN apt-get update \
 && apt-get install -y --no-install-recommends python3 python3-venv \
 && rm -rf /var/lib/apt/lists/*

# These IDs are only the default. Which user may write in the mounted folder
# depends on the host, so every user can write in the image's own folders.
ARG USER_ID=1000
ARG GROUP_ID=1000
RUN groupadd --non-unique --gid "$GROUP_ID" specnb \
 && useradd --non-unique --uid "$USER_ID" --gid specnb --shell /bin/bash specnb \
 && install -d -m 777 /home/specnb /opt/specnb /work
# The lab's terminal is a login shell, and /etc/profile gives it a PATH without
# Go and a prompt that needs the user to have a name.
RUN printf '%s\n' "PATH='$PATH'" "PS1='\w\\$ '" >/etc/profile.d/specnb.sh
ENV SPECNB_HOME=/opt/specnb/home \
    GOCACHE=/opt/specnb/build-cache \
    GOPATH=/opt/specnb/go \
    GOTOOLCHAIN=local \
    HOME=/home/specnb \
    SHELL=/bin/bash \
    USER=specnb
WORKDIR /work


# The image is made by "specnb setup", so its pins are those of "specnb lab".
FROM base AS build
RUN apt-get update && apt-get install -y --no-install-recommends npm
COPY --chown=specnb:specnb . /src
USER specnb
# The second set-up fetches only the modules that cells need, and renews the
# date of only the build results that they use; the others are dropped. Go
# deletes results five days old, so those that stay are dated far ahead.
RUN go build -C /src -buildvcs=false -ldflags='-s -w' -o /opt/specnb/specnb . \
 && /opt/specnb/specnb setup \
 && go clean -modcache \
 && find "$GOCACHE" -mindepth 2 -exec touch -d 2000-01-01 {} + \
 && /opt/specnb/specnb setup \
 && find "$GOCACHE" -mindepth 2 ! -newermt 2001-01-01 -delete \
 && find "$GOCACHE" -mindepth 2 -exec touch -d 2099-01-01 {} + \
 && cp -r /src/notebooks /opt/specnb/notebooks \
 && python3 -m compileall -q -j0 "$SPECNB_HOME"/python-*/lib \
 && chmod -R a+rwX /opt/specnb/*


FROM base
COPY --from=build --chown=specnb:specnb /opt/specnb /opt/specnb
RUN ln -s /opt/specnb/specnb /usr/local/bin/specnb
USER specnb
EXPOSE 8888
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python3", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8888); c.request('GET', '/api'); assert c.getresponse().status == 200"]
ENTRYPOINT ["specnb"]
CMD ["lab", "--ip", "0.0.0.0", "--no-browser"]
