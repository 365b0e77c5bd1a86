apiVersion: apps/v1
kind: Deployment
metadata: { name: api }
spec:
  selector: { matchLabels: { app: api } }
  template:
    metadata: { labels: { app: api } }
    spec:
      containers:
        - name: api
          image: shop/api:1.0
          env:
            - { name: Payments_Gateway, value: pay.example.com }
            - { name: Payments__MaxRetries, value: "40" }
            - name: Payments__ApiKey
              valueFrom: { secretKeyRef: { name: payments, key: api-key } }
