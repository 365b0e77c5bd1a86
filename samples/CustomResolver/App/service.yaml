name: orders
port: 8080
