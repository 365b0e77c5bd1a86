# The tool comes from the user's own manifest, so that a commit and CI run one version, and nobody has to compile it.
- id: dotnet-schemas
  name: dotnet schemas
  description: Checks JSON, YAML, TOML and MON against their schemas
  entry: dotnet schemas check
  language: system
  files: (?i)\.(json|jsonc|json5|jsonl|ndjson|yaml|yml|toml|mon)$
  require_serial: true
