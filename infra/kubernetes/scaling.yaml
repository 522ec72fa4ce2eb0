# Needs KEDA, which reads the API's /metrics itself: no Prometheus is involved.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: sheaf-worker
spec:
  scaleTargetRef: { name: sheaf-worker }
  # Never none: a caller's scrape would wait for a pod, and webhooks for the next job.
  minReplicaCount: 1
  maxReplicaCount: 20
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # A worker that leaves ends its browser sessions, so they leave slowly.
        scaleDown:
          stabilizationWindowSeconds: 300
          policies: [{ type: Pods, value: 1, periodSeconds: 60 }]
  triggers:
    - type: metrics-api
      metadata:
        # KEDA calls from its own namespace, so this names Sheaf's.
        url: http://sheaf-api.sheaf.svc:3002/metrics
        format: prometheus
        valueLocation: sheaf_queue_demand
        # For each worker: half of SHEAF_CONCURRENCY, so that the next one starts before jobs wait.
        targetValue: "32"
        authMode: bearer
      authenticationRef: { name: sheaf-metrics }
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: sheaf-metrics
spec:
  secretTargetRef:
    - { parameter: token, name: sheaf, key: SHEAF_METRICS_KEY }
