# kubectl apply -k infra, once the secret "sheaf" exists: see docs/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sheaf
resources:
  - kubernetes/redis.yaml
  - kubernetes/api.yaml
  - kubernetes/worker.yaml
  - kubernetes/scaling.yaml
images:
  - name: sheaf
    newName: registry.example.com/sheaf
    newTag: 0.1.0
configMapGenerator:
  - name: sheaf-redis
    files: [redis.conf]
  - name: sheaf
    literals:
      - SHEAF_DRAIN_SECONDS=30
      - SHEAF_EGRESS=public
