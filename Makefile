# The usual jobs. docs/internals/development.md says what each needs.

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
# The build, the tests and the linter share these, and so compile each dependency once.
export CGO_ENABLED = 0
export GOFLAGS := $(shell go env GOFLAGS) -trimpath
GO_BUILD = go build -ldflags "-s -w -X main.version=$(VERSION)"
GOLANGCI_LINT ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
APIDIFF ?= go run golang.org/x/exp/cmd/apidiff@v0.0.0-20261211212107-2c960c75c82f
# Programs that were written against this commit must keep working.
RELEASED = 33e6b5e
PLATFORMS = linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
LISTEN ?= 127.0.0.1:8080
# Valhalla is installed outside the project.
PEERS_DIR ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/rescueroute-bench
HAVE_NPM := $(shell command -v npm)

.PHONY: build demo test race lint compat fuzz plugin dist bench clean vendor-js $(PLATFORMS)

build: vendor-js
	$(GO_BUILD) -o bin/rescueroute ./cmd/rescueroute

ifdef HAVE_NPM
vendor-js: node_modules/.package-lock.json
	npm run --silent vendor
else
vendor-js:
	@echo "npm is missing, so this build's map page will load Leaflet from a CDN" >&2
endif

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

demo: build
	bin/rescueroute demo --listen $(LISTEN)

test: build
	go test ./...
ifdef HAVE_NPM
	npm test
else
	@echo "skipping the browser tests: npm is missing"; test -z "$$CI"
endif
	qgis/test

race:
	CGO_ENABLED=1 go test -race -timeout 30m ./...

lint: node_modules/.package-lock.json
	$(GOLANGCI_LINT) run ./...
	npm run --silent lint
	npm run --silent typecheck
	flake8 qgis
	mypy --config-file qgis/mypy.ini

# Compares the exported Go API with the released one. apidiff only prints what it finds, so any line is a failure.
# The tests in compat/ check the other promises.
compat: MODULE = $(shell go list -m)
compat:
	@old=$$(mktemp -d) && trap 'rm -rf "$$old"' EXIT && \
	git archive -o "$$old/tree.tar" $(RELEASED) && \
	(cd "$$old" && tar xf tree.tar && $(APIDIFF) -m -w api $(MODULE)) && \
	{ $(APIDIFF) -m -incompatible "$$old/api" $(MODULE) >"$$old/changes" 2>"$$old/log" || { cat "$$old/log"; false; }; } && \
	if grep . "$$old/changes"; then echo "these changes break programs written against $(RELEASED)" >&2; exit 1; fi

FUZZTIME ?= 2m
fuzz:
	@git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | while IFS=': ' read -r file _ name; do \
		echo "$$name"; go test -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) "./$$(dirname $$file)" || exit 1; \
	done

plugin:
	python3 qgis/package.py dist

dist: $(PLATFORMS) plugin
	cd dist && shasum -a 256 *.tar.gz *.zip > SHA256SUMS

$(PLATFORMS): NAME = rescueroute-$(VERSION)-$@
$(PLATFORMS): node_modules/.package-lock.json vendor-js
	rm -rf dist/$(NAME) dist/$(NAME).*
	GOOS=$(word 1,$(subst -, ,$@)) GOARCH=$(word 2,$(subst -, ,$@)) $(GO_BUILD) -o dist/$(NAME)/ ./cmd/rescueroute
	cp -R README.md LICENSE docs examples dist/$(NAME)/
	cd dist && $(if $(findstring windows,$@),python3 -m zipfile -c $(NAME).zip,tar czf $(NAME).tar.gz) $(NAME) && rm -r $(NAME)

bench: build
	@test -n "$(EXTRACT)" || { echo "usage: make bench EXTRACT=FILE [DEM=PATH] [DEPOTS=FILE] [SITES=FILE] [TRIPS=N]" >&2; exit 2; }
	test -d "$(PEERS_DIR)/node_modules/@valhallajs" || npm install --ignore-scripts --prefix "$(PEERS_DIR)" @valhallajs/valhallajs@3.9.2
	go run ./bench/peers -extract "$(EXTRACT)" -dem "$(DEM)" -depots "$(DEPOTS)" -sites "$(SITES)" \
		-trips $(or $(TRIPS),0) -valhalla "$(PEERS_DIR)" $(BENCHFLAGS)

clean:
	rm -rf bin dist node_modules web/internal/app/static/vendor
