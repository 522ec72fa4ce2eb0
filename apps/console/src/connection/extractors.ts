import { type Schemas, type Sheaf, unwrap } from '@sheaf/sdk';

export type Extractor = Schemas['Extractor'];

export const listExtractors = async (sheaf: Sheaf) => (await unwrap(sheaf.api.GET('/v2/extractors'))).data;
