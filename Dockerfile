FROM node:22-bookworm-slim AS page
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund
COPY web/internal/app web/internal/app
RUN npm run vendor

FROM golang:1.26-bookworm AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
COPY --from=page /src/web/internal/app/static/vendor web/internal/app/static/vendor
ARG VERSION=devel
RUN CGO_ENABLED=0 go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /out/rescueroute ./cmd/rescueroute

# This base has CA certificates for downloads, and a /tmp for the sample and for GeoPackages.
FROM gcr.io/distroless/static-debian12:nonroot
COPY --from=build /out/rescueroute /usr/local/bin/rescueroute
USER nonroot
WORKDIR /data
EXPOSE 8080
ENTRYPOINT ["/usr/local/bin/rescueroute"]
CMD ["demo", "--listen", "0.0.0.0:8080"]
