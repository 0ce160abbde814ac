// Finding one of many things by its name.

export interface NamedOption {
  name: string;
}

/** Those whose names hold the text, in any letter case: the name itself, then those that begin with it. */
export function matching<Option extends NamedOption>(
  options: readonly Option[],
  text: string,
): Option[] {
  const wanted = text.toLowerCase();
  const ranks: Option[][] = [[], [], [], []];
  for (const option of options) {
    const name = option.name.toLowerCase();
    const start = name.indexOf(wanted);
    if (start < 0) continue;
    ranks[option.name === text ? 0 : name === wanted ? 1 : start === 0 ? 2 : 3].push(option);
  }
  return ranks.flat();
}

/** The first with this name, or else the only one that differs from it in letter case alone. */
export function optionNamed<Option extends NamedOption>(
  options: readonly Option[],
  text: string,
): Option | undefined {
  const alike = options.filter(({ name }) => name.toLowerCase() === text.toLowerCase());
  const isClear = alike.every(({ name }) => name === alike[0].name);
  return alike.find(({ name }) => name === text) ?? (isClear ? alike[0] : undefined);
}
