services:
  api:
    build: Api
    ports: ["5000:8080"]
    environment:
      Payments__Gateway: sandbox.example.com
      Payments__ApiKey: ${PAYMENTS_KEY}
  worker:
    build: Worker
    environment:
      DOTNET_ENVIRONMENT: Staging
