# From the project's root: docker build -f docs/Dockerfile -t latchkey .
FROM --platform=$BUILDPLATFORM docker.io/library/golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH VERSION
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /latchkey ./backend/cmd/latchkey \
    && mkdir /data

# The time zones are in the binary.
FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /latchkey /usr/local/bin/
COPY --from=build --chown=65532:65532 --chmod=700 /data /data
USER 65532:65532
WORKDIR /data
VOLUME /data
# A published port does not reach the container's loopback address. Checking or restoring a large
# backup takes a temporary file, and /data is the one folder that can be written to.
ENV PATH=/usr/local/bin DATA_DIR=/data SERVER_HOST=0.0.0.0 TMPDIR=/data
EXPOSE 3500
# Traefik routes only to a healthy container. In the start period Docker checks every few seconds.
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s CMD ["latchkey", "healthcheck"]
ENTRYPOINT ["latchkey"]
