import { readFileSync } from 'node:fs';
import { parse, parseAllDocuments } from 'yaml';

const read = (path) => readFileSync(path, 'utf8');
const pairs = (list) => Object.fromEntries(list.map((pair) => pair.split('=')));

export const SECRETS = { SHEAF_API_KEYS: 'tenant-key', SHEAF_METRICS_KEY: 'operator-key', REDIS_PASSWORD: 'redis-pw' };

const lastStage = read('infra/Dockerfile')
  .split(/^FROM /m)
  .at(-1);
const instruction = (name) => new RegExp(`^${name} (.*)$`, 'm').exec(lastStage)[1];

export const IMAGE = {
  user: instruction('USER'),
  port: Number(instruction('EXPOSE')),
  env: pairs(instruction('ENV').split(' ')),
  entrypoint: JSON.parse(instruction('ENTRYPOINT')),
  args: JSON.parse(instruction('CMD')),
  check: JSON.parse(instruction('HEALTHCHECK').replace(/.*? CMD /, '')),
};

// Each of these gives its containers as `{args, env, checks, paths, graceSeconds}`, and the address of its Redis.

export const imageAlone = () => ({
  sheaf: [{ args: IMAGE.args, env: SECRETS, checks: [IMAGE.check], paths: [], graceSeconds: 10 }],
});

export function compose() {
  const text = read('docker-compose.yml').replace(/\$\{(\w+)[^}]*}/g, (_, name) => SECRETS[name]);
  const { redis, api, worker } = parse(text, { merge: true }).services;
  return {
    redisHost: 'redis:6379',
    redis: { args: redis.command, env: redis.environment, check: redis.healthcheck.test.slice(1) },
    sheaf: [api, worker].map(({ command, environment, stop_grace_period }) => ({
      args: command,
      env: { ...SECRETS, ...environment },
      checks: [IMAGE.check],
      paths: [],
      graceSeconds: Number.parseInt(stop_grace_period, 10),
    })),
  };
}

export function kubernetes() {
  const { resources, configMapGenerator, namespace } = parse(read('infra/kustomization.yaml'));
  const objects = resources.flatMap((file) => parseAllDocuments(read(`infra/${file}`)).map((one) => one.toJS()));
  const specOf = (kind, name) => objects.find((one) => one.kind === kind && one.metadata.name === name).spec;
  const secrets = { sheaf: SECRETS };

  function containerOf({ template: { spec } }) {
    const [container] = spec.containers;
    const env = {};
    const expand = (text) => text.replace(/\$\((\w+)\)/g, (_, name) => env[name]);
    for (const { secretRef, configMapRef } of container.envFrom ?? []) {
      const generated = configMapGenerator.find(({ name }) => name === configMapRef?.name);
      Object.assign(env, secretRef ? secrets[secretRef.name] : pairs(generated.literals));
    }
    for (const { name, value, valueFrom } of container.env)
      env[name] = value ? expand(value) : secrets[valueFrom.secretKeyRef.name][valueFrom.secretKeyRef.key];
    const gets = ['startup', 'liveness', 'readiness'].flatMap((kind) => container[`${kind}Probe`]?.httpGet ?? []);
    return {
      args: container.args.map(expand),
      env,
      check: container.readinessProbe.exec?.command,
      checks: [],
      paths: gets.map(({ path }) => path),
      ports: gets.map(({ port }) => container.ports.find(({ name }) => name === port).containerPort),
      graceSeconds: spec.terminationGracePeriodSeconds,
    };
  }

  const { scaleTargetRef, triggers } = specOf('ScaledObject', 'sheaf-worker');
  const [{ metadata, authenticationRef }] = triggers;
  const [token] = specOf('TriggerAuthentication', authenticationRef.name).secretTargetRef;
  return {
    redisHost: `sheaf-redis:${specOf('Service', 'sheaf-redis').ports[0].port}`,
    redis: containerOf(specOf('StatefulSet', 'sheaf-redis')),
    sheaf: ['sheaf-api', scaleTargetRef.name].map((name) => containerOf(specOf('Deployment', name))),
    scaler: {
      ...metadata,
      key: secrets[token.name][token.key],
      serviceHost: `sheaf-api.${namespace}.svc:${specOf('Service', 'sheaf-api').ports[0].port}`,
    },
  };
}
