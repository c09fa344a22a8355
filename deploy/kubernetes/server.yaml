# docs/operating.md says how to make the secrets `lines` and `lines-tls`.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lines-server
spec:
  replicas: 2
  selector:
    matchLabels: {app: lines-server}
  template:
    metadata:
      labels: {app: lines-server}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: server
          image: eventsourcedlines:1.0.0
          args: [serve, --host, 0.0.0.0, --slots, "0"]
          env:
            - name: LINES_DATABASE
              valueFrom:
                secretKeyRef: {name: lines, key: database}
            - {name: LINES_HOME, value: /tmp/home}
            - {name: LINES_HOST_NAMES, value: lines}
            - {name: LINES_SIGNING_KEY, value: /secrets/lines/signing-key.pem}
            - {name: LINES_TLS_CERTIFICATE, value: /secrets/tls/tls.crt}
            - {name: LINES_TLS_KEY, value: /secrets/tls/tls.key}
          ports:
            - {name: https, containerPort: 5080}
            - {name: grpc, containerPort: 5081}
          readinessProbe:
            httpGet: {path: /health, port: https, scheme: HTTPS}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /health/live, port: https, scheme: HTTPS}
            initialDelaySeconds: 20
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
            - {name: signing-key, mountPath: /secrets/lines, readOnly: true}
            - {name: tls, mountPath: /secrets/tls, readOnly: true}
      volumes:
        - {name: scratch, emptyDir: {}}
        - name: signing-key
          secret:
            secretName: lines
            items: [{key: signing-key.pem, path: signing-key.pem}]
        - name: tls
          secret: {secretName: lines-tls}
---
apiVersion: v1
kind: Service
metadata:
  name: lines
spec:
  selector: {app: lines-server}
  # Each server seals the pages' cookies with keys of its own.
  sessionAffinity: ClientIP
  ports:
    - {name: https, port: 5080, targetPort: https}
    - {name: grpc, port: 5081, targetPort: grpc}
