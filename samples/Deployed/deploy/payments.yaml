apiVersion: v1
kind: ConfigMap
metadata: { name: payments }
data:
  Payments__Gateway: pay.example.com
  Payments__MaxRetries: "5"
