# Three servers of 100 users each, behind the HAProxy Kubernetes Ingress Controller. The Secret
# "orders" holds PB2TS_COOKIE_SECRET, PB2TS_OIDC_CLIENT_SECRET and PB2TS_DATABASE.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: orders
spec:
  replicas: 3
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 100% }
  selector:
    matchLabels: { app: orders }
  template:
    metadata:
      labels: { app: orders }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9464" }
    spec:
      # More than drainSeconds.
      terminationGracePeriodSeconds: 330
      # Its variables could be taken for settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000 }
      containers:
        - name: server
          image: registry.example.com/orders:1
          ports:
            - { name: http, containerPort: 8080 }
            - { name: metrics, containerPort: 9464 }
          envFrom:
            - secretRef: { name: orders }
          env:
            - { name: PB2TS_PUBLIC_URL, value: "https://apps.example.com/orders/" }
            - { name: PB2TS_SIGN_IN, value: oidc }
            - { name: PB2TS_OIDC_ISSUER, value: "https://login.example.com" }
            - { name: PB2TS_OIDC_CLIENT_ID, value: orders }
            - { name: PB2TS_METRICS_PORT, value: "9464" }
            - { name: PB2TS_MAX_PROGRAMS, value: "100" }
          # At its limit the kernel kills the whole container, so leave room for memoryMegabytes.
          resources:
            requests: { cpu: "2", memory: 7Gi }
            limits: { memory: 9Gi }
          readinessProbe:
            httpGet: { path: /readyz, port: http }
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          volumeMounts:
            - { name: data, mountPath: /data }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: orders-data }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: orders-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 50Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: orders
  annotations:
    haproxy.org/cookie-persistence: orders-server
    haproxy.org/load-balance: leastconn
spec:
  selector: { app: orders }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: orders
spec:
  ingressClassName: haproxy
  tls:
    - { hosts: [apps.example.com], secretName: apps-example-com }
  rules:
    - host: apps.example.com
      http:
        paths:
          - path: /orders
            pathType: Prefix
            backend:
              service: { name: orders, port: { name: http } }
