replicas: 3
probe:
  kind: tcp
  prot: 8080
