apiVersion: apps/v1
kind: Deployment
metadata:
  name: sheaf-api
spec:
  replicas: 2
  selector:
    matchLabels: { app: sheaf-api }
  template:
    metadata:
      labels: { app: sheaf-api, sheaf-redis-client: "true" }
    spec:
      # Longer than SHEAF_DRAIN_SECONDS and the steps around it.
      terminationGracePeriodSeconds: 50
      # They would be variables such as SHEAF_API_PORT, which look like mistyped settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: sheaf
          args: [api]
          envFrom:
            - configMapRef: { name: sheaf }
            - secretRef: { name: sheaf }
          env:
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@sheaf-redis:6379
          ports:
            - { name: http, containerPort: 3002 }
          startupProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /health, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          # Not /ready: with no worker that fails on every API, which would stop reads and hide the queue from KEDA.
          readinessProbe:
            httpGet: { path: /health, port: http }
            timeoutSeconds: 5
          # Requests still arrive until the Service has dropped this pod.
          lifecycle:
            preStop:
              exec: { command: [sleep, "5"] }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: tmp, emptyDir: {} }
---
apiVersion: v1
kind: Service
metadata:
  name: sheaf-api
spec:
  selector: { app: sheaf-api }
  ports:
    - { name: http, port: 3002, targetPort: http }
