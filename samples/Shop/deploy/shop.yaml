# yaml-language-server: $schema=../schemas/deployment.yaml
replicas: 3
probe:
  kind: http
  path: /health
