import type { MatrixSource } from '../../fields';
import type { NamedMatrix } from '../../formats/matrices/types';
import type { ModelFile } from '../../formats/models';
import type { Tables } from '../../formats/models/tables/find';
import type { Path } from '../../messages';

/** What a builder may ask of the study's files. Each message names the field that was at fault. */
export interface ModelReader {
  /** Where the scenario has the structure, such as `model.structure`. */
  field: Path;
  matrix(part: Path, source: MatrixSource): Promise<NamedMatrix & { notes: string[] }>;
  model(part: Path, file: string): Promise<ModelFile>;
  /** Those of all the files, as one set. */
  tables(part: Path, files: string[]): Promise<Tables>;
}
