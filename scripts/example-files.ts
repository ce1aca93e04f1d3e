/** The files beside an example that its source imports, such as its schema. */
export function listFilesBeside(source: string, exists: (file: string) => boolean): string[] {
  return [...source.matchAll(/ from "\.\/([\w-]+)";/g)].map(([, name]) =>
    exists(`${name}.ts`) ? `${name}.ts` : `${name}.tsx`,
  );
}
