export const playwrightCommand: string;
export function findChromium(options?: { preferShell?: boolean }): Promise<string | undefined>;
