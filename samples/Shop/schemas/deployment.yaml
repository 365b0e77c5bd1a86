$id: shop:deployment
type: object
properties:
  replicas: { type: integer, minimum: 1 }
  probe:
    oneOf:
      - properties: { kind: { const: http }, path: { type: string } }
        required: [kind, path]
        additionalProperties: false
      - properties: { kind: { const: tcp }, port: { type: integer } }
        required: [kind, port]
        additionalProperties: false
required: [replicas]
additionalProperties: false
