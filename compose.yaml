# The engine and the trainer, with their broker and database. docs/operations.md says what to put beside this file.
x-hospital: &hospital
  build: .
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  environment:
    HOSPITAL_RABBITMQ: amqp://hospital:${RABBITMQ_PASSWORD:?set it in .env}@rabbitmq:5672/
    HOSPITAL_POSTGRES: Host=postgres;Database=hospital;Username=hospital;Password=${POSTGRES_PASSWORD:?set it in .env}
    HOSPITAL_SESSION_SECRET: ${SESSION_SECRET:-}
  volumes:
    - ./deploy:/config:ro
  depends_on:
    rabbitmq: {condition: service_healthy}
    postgres: {condition: service_healthy}

services:
  engine:
    <<: *hospital
    ports: ["127.0.0.1:5080:8080"]

  trainer:
    <<: *hospital
    command: [trainer]

  rabbitmq:
    image: rabbitmq:4
    hostname: rabbitmq # its data is stored under its name
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: hospital
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:5672:5672"]
    volumes: [rabbitmq:/var/lib/rabbitmq]
    healthcheck:
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 10s
      start_period: 60s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: hospital
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, hospital]
      interval: 5s
      start_period: 30s

volumes:
  rabbitmq:
  postgres:
