import { type Settings, StartError } from '@sheaf/contract';

/** Stops a worker whose aliases it could not call. An API process is not checked, since it needs no keys. */
export function checkModels({ modelAliases, model, openaiApiKey, openaiBaseUrl }: Settings): void {
  const hasServer = Boolean(openaiApiKey ?? openaiBaseUrl);
  for (const [name, { baseUrl, apiKeyEnv, apiKey }] of modelAliases) {
    if (apiKeyEnv && !apiKey) {
      // Its name is not shown, in case it is the key itself.
      throw new StartError(`In SHEAF_MODELS, ${name}.apiKeyEnv names a variable that is not set; set it to the key.`);
    }
    if (!baseUrl && !hasServer) {
      throw new StartError(
        `In SHEAF_MODELS, ${name} has no baseUrl; give it one, or set OPENAI_BASE_URL or OPENAI_API_KEY.`,
      );
    }
  }
  if (model && modelAliases.size && !hasServer && !modelAliases.has(model)) {
    throw new StartError(`SHEAF_MODEL must be one of ${[...modelAliases.keys()].join(', ')}, not "${model}".`);
  }
}
