apiVersion: apps/v1
kind: Deployment
metadata:
  name: sheaf-worker
spec:
  # KEDA sets the number of replicas.
  selector:
    matchLabels: { app: sheaf-worker }
  template:
    metadata:
      labels: { app: sheaf-worker, sheaf-redis-client: "true" }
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
        - name: worker
          image: sheaf
          args: [worker]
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
          readinessProbe:
            httpGet: { path: /ready, port: http }
            timeoutSeconds: 5
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: tmp, emptyDir: {} }
