# From the project's root: docker build -f docs/Dockerfile -t latchkey .
FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH VERSION
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /latchkey ./backend/cmd/latchkey \
    && mkdir /data

FROM gcr.io/distroless/static-debian12:nonroot
COPY --from=build /latchkey /usr/local/bin/latchkey
COPY --from=build --chown=nonroot:nonroot --chmod=700 /data /data
WORKDIR /data
VOLUME /data
# A published port does not reach the container's loopback address.
ENV DATA_DIR=/data SERVER_HOST=0.0.0.0
EXPOSE 3500
HEALTHCHECK --interval=30s --timeout=10s CMD ["latchkey", "healthcheck"]
ENTRYPOINT ["latchkey"]
