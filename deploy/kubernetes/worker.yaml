apiVersion: apps/v1
kind: Deployment
metadata:
  name: lines-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: lines-worker}
  template:
    metadata:
      labels: {app: lines-worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: eventsourcedlines:1.0.0
          args: [worker, --threads, "2"]
          env:
            - name: LINES_DATABASE
              valueFrom:
                secretKeyRef: {name: lines, key: database}
          # A solver process is ended at twice its run's memory limit plus 2 GiB.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 5Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: scratch, emptyDir: {}}
