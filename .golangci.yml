version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - nilerr
    - revive
    - unconvert
  settings:
    # Imports point one way:
    #   cmd > web > internal/job > internal/format > tiles > solver > osm > roadmodel > the other helpers in internal
    # Each rule names a floor, and lists the files that may import it: its own, and those above.
    depguard:
      rules:
        cmd:
          files: ["!${config-path}/cmd/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/cmd, desc: it lies above this package}]
        web:
          files: ["!${config-path}/{cmd,web}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/web, desc: it lies above this package}]
        job:
          files: ["!${config-path}/{cmd,web,internal/job}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/internal/job, desc: it lies above this package}]
        format:
          files: ["!${config-path}/{cmd,web,internal/job,internal/format}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/internal/format, desc: it lies above this package}]
        tiles:
          files: ["!${config-path}/{cmd,web,internal/job,internal/format,tiles}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/tiles, desc: it lies above this package}]
        solver:
          files: ["!${config-path}/{cmd,web,internal/job,internal/format,tiles,solver}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/solver, desc: it lies above this package}]
        osm:
          files: ["!${config-path}/{cmd,web,internal/job,internal/format,tiles,solver,osm}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/osm, desc: it lies above this package}]
        roadmodel:
          files: ["!${config-path}/{cmd,web,internal/job,internal/format,tiles,solver,osm,roadmodel,internal/names}/**"]
          deny: [{pkg: github.com/rescueroute/rescueroute/roadmodel, desc: it lies above this package}]
  exclusions:
    presets:
      - std-error-handling
    paths:
      - node_modules
    rules:
      # Tests and benchmarks may import any floor.
      - linters: [depguard]
        path: _test\.go$|^bench/|^internal/testmap/
      # The English text of a catalogue entry says what a comment would.
      - linters: [revive]
        path: ^internal/notice/
        text: exported .* should have comment
formatters:
  enable:
    - gofmt
