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
          envFrom:
            - configMapRef: { name: payments }
          env:
            - name: Payments__ApiKey
              valueFrom: { secretKeyRef: { name: payments, key: api-key } }
